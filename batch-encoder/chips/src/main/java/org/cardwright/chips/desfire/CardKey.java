package org.cardwright.chips.desfire;

import java.util.OptionalInt;
import org.cardwright.common.keys.KeyAlgorithm;

/**
 * The name of a card key, by which a {@link KeyHolder} knows it. It holds no secret.
 *
 * @param algorithm {@code AES128}, {@code TDES3}, or {@code TDES2}, which covers single DES
 * @param version what the card stores with it; empty for a key that is used just as it was given
 */
public record CardKey(String slot, KeyAlgorithm algorithm, OptionalInt version) {
    private static final String FACTORY = "(factory)";

    public static CardKey of(String slot, KeyAlgorithm algorithm, int version) {
        return new CardKey(slot, algorithm, OptionalInt.of(version));
    }

    /** All zeros: the key of a new card, and every key of a new application. */
    public static CardKey factory(KeyAlgorithm algorithm) {
        return of(FACTORY, algorithm, 0);
    }

    public boolean isFactory() {
        return slot.equals(FACTORY);
    }
}
