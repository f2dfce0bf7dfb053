package org.cardwright.ceremony.keyblock;

import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;

/** What a key may do and how it may leave, in TR-31's codes. It goes wherever the key goes. */
public record KeyPolicy(String usage, char mode, Exportability exportability) {
    private static final Texts TEXTS = Texts.of(KeyPolicy.class);

    public static KeyPolicy of(Purpose purpose, KeyAlgorithm algorithm, Exportability exportability) {
        if (!purpose.suits(algorithm)) {
            throw TEXTS.badInput("purpose.unsuited", algorithm.id(), purpose.title());
        }
        return switch (purpose) {
            case DERIVATION -> new KeyPolicy("B3", 'X', exportability);
            case TRANSPORT -> new KeyPolicy("K1", 'B', exportability);
            case MAC -> new KeyPolicy(algorithm == KeyAlgorithm.HMAC_SHA256 ? "M7" : "M6", 'C', exportability);
            case DATA -> new KeyPolicy("D0", 'B', exportability);
            case SIGNATURE -> new KeyPolicy("S0", 'S', exportability);
        };
    }

    /** Refuses a usage that a station cannot honour. */
    public Purpose purpose() {
        return Purpose.of(usage, mode).orElseThrow(() -> TEXTS.badInput("usage.unknown", usage, mode));
    }

    public boolean maySeal() {
        return purpose() == Purpose.TRANSPORT && mode != 'D';
    }

    public boolean mayOpen() {
        return purpose() == Purpose.TRANSPORT && mode != 'E';
    }

    public KeyPolicy with(Exportability other) {
        return new KeyPolicy(usage, mode, other);
    }

    /** Such as {@code B3 X S}. */
    @Override
    public String toString() {
        return usage + " " + mode + " " + exportability.code();
    }
}
