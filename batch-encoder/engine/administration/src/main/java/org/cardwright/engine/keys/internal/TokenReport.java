package org.cardwright.engine.keys.internal;

import java.util.List;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.VaultInfo;

/**
 * What a token was found able to do. Each verdict is empty where it can, and else says why not.
 *
 * @param station whether it can hold a station's own keys, without which it serves nothing
 * @param cardKeysPerSecond AN10922 keys under an AES-128 master, in calls of 256; zero if it has no such master
 */
public record TokenReport(
        VaultInfo token,
        Optional<Message> station,
        List<Kind> kinds,
        List<Service> profiles,
        List<Service> ceremonies,
        List<Message> adaptations,
        long cardKeysPerSecond) {
    /** One kind of key. */
    public record Kind(KeyAlgorithm algorithm, Optional<Message> importing, Optional<Message> generating) {}

    /** A profile or a ceremony. */
    public record Service(String name, Optional<Message> obstacle) {}

    /** Whether a station on this token could make the cards of at least one profile. */
    public boolean isUsable() {
        return station.isEmpty()
                && profiles.stream().anyMatch(profile -> profile.obstacle().isEmpty());
    }
}
