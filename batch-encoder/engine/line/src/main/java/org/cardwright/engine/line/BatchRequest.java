package org.cardwright.engine.line;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Actor;
import org.cardwright.engine.order.Order;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.Profile;

/**
 * A batch that someone wants to run.
 *
 * @param second the second person, for a batch of SAMs
 * @param masterKeys what a ceremony releases for loading SAMs, by label; the ceremony wipes them after the line has ended
 * @param vaultCallDelay added to each call to the vault, to model a network HSM
 * @param onMachine whether an encoding machine is meant to bring the cards
 */
public record BatchRequest(
        Profile profile,
        Order order,
        Optional<Actor> second,
        Map<String, ClearKey> masterKeys,
        Duration vaultCallDelay,
        boolean onMachine) {
    public static BatchRequest of(Profile profile, Order order) {
        return new BatchRequest(profile, order, Optional.empty(), Map.of(), Duration.ZERO, false);
    }

    public BatchRequest withSecond(Actor person) {
        return new BatchRequest(profile, order, Optional.of(person), masterKeys, vaultCallDelay, onMachine);
    }

    public BatchRequest withMasterKeys(Map<String, ClearKey> released) {
        return new BatchRequest(profile, order, second, released, vaultCallDelay, onMachine);
    }

    public BatchRequest withVaultCallDelay(Duration delay) {
        return new BatchRequest(profile, order, second, masterKeys, delay, onMachine);
    }

    public BatchRequest withMachine(boolean bringsTheCards) {
        return new BatchRequest(profile, order, second, masterKeys, vaultCallDelay, bringsTheCards);
    }

    /** Whoever relays a blank SAM's loading can learn the master keys, so their custodians must have agreed to it. */
    boolean admitsMachines() {
        return onMachine || masterKeys.isEmpty();
    }

    public String batchId() {
        return order.batchId(profile.name());
    }
}
