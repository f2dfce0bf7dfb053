package org.cardwright.profiles.desfire;

import java.util.Optional;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.profiles.KeySlot;

/**
 * One key position. Positions that hold the same key share a slot.
 *
 * @param replacement the key that the desk puts here later
 */
public record DesfireKey(int number, KeySlot slot, Optional<KeySlot> replacement) {
    /** The version on the card, which is the master key's and never the factory's 0. */
    public int version() {
        return slot.master().version();
    }

    public KeyAlgorithm algorithm() {
        return slot.master().algorithm();
    }
}
