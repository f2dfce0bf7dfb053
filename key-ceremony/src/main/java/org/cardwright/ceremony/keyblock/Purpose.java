package org.cardwright.ceremony.keyblock;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;

/** The key usages that a station has a use for. */
public enum Purpose {
    DERIVATION("B0 B3", "XN"),
    TRANSPORT("K0 K1", "BEDN"),
    MAC("M6 M7", "CGN"),
    DATA("D0", "BEN"),
    SIGNATURE("S0", "SN");

    private final String usages;
    private final String modes;

    Purpose(String usages, String modes) {
        this.usages = usages;
        this.modes = modes;
    }

    /** Empty for another usage, or for a mode that a vault cannot hold a key to, such as "verify only". */
    static Optional<Purpose> of(String usage, char mode) {
        return Arrays.stream(values())
                .filter(each -> Arrays.asList(each.usages.split(" ")).contains(usage) && each.modes.indexOf(mode) >= 0)
                .findFirst();
    }

    /** What a scheme's key of this kind is for, unless someone says otherwise. */
    public static Purpose usualFor(KeyAlgorithm algorithm) {
        if (algorithm.isKeyPair()) {
            return SIGNATURE;
        }
        return algorithm.blockLength() == 0 ? MAC : DERIVATION;
    }

    public boolean suits(KeyAlgorithm algorithm) {
        return algorithm.blockLength() > 0 ? this != SIGNATURE : this == usualFor(algorithm);
    }

    public Message title() {
        return Texts.of(Purpose.class).get("purpose." + name().toLowerCase(Locale.ROOT));
    }
}
