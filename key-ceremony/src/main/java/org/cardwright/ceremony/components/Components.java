package org.cardwright.ceremony.components;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.cipher.Tdes;

/** A key as the XOR of components, each as long as the key and with a check value of its own. */
public final class Components {
    public static final int FEWEST = 2;
    public static final int MOST = 9;

    private static final Texts TEXTS = Texts.of(Components.class);
    private static final int SHORTEST_CHECK_VALUE = 3;
    private static final int MOST_CHECK_DIGITS = 16;
    private static final int LONGEST_RECORDED = 5;

    private Components() {}

    public static void requirePossible(KeyAlgorithm algorithm, int count) {
        if (algorithm.isKeyPair()) {
            throw TEXTS.badInput("components.pair", algorithm.id());
        }
        if (count < FEWEST || count > MOST) {
            throw TEXTS.badInput("components.count", count, FEWEST, MOST);
        }
    }

    /** The caller wipes the components. */
    public static List<ClearKey> split(ClearKey key, int count) {
        requirePossible(key.algorithm(), count);
        List<ClearKey> components = new ArrayList<>();
        for (int i = 1; i < count; i++) {
            components.add(ClearKey.random(key.algorithm()));
        }
        components.add(xor(Stream.concat(components.stream(), Stream.of(key)).toList()));
        return components;
    }

    /** Reads one more component, refusing a slip, zeros, and one that was given already. The caller wipes it. */
    public static ClearKey read(KeyAlgorithm algorithm, char[] typed, char[] checkValue, List<ClearKey> earlier) {
        if (Typing.count(typed) != 2 * algorithm.keyLength()) {
            throw TEXTS.badInput("component.length", Typing.count(typed), 2 * algorithm.keyLength());
        }
        try (ClearKey component = new ClearKey(algorithm, Typing.hex(typed))) {
            if (isZero(component)) {
                throw TEXTS.badInput("component.zero");
            }
            if (!hasCheckValue(component, checkValue(checkValue))) {
                throw TEXTS.checkFailed("component.slip");
            }
            for (ClearKey other : earlier) {
                try (ClearKey difference = xor(List.of(component, other))) {
                    if (isZero(difference)) {
                        throw TEXTS.badInput("component.repeated");
                    }
                }
            }
            return component.copy();
        }
    }

    /** The key, with odd parity if it is TDES. The caller wipes it. */
    public static ClearKey combine(List<ClearKey> components) {
        try (ClearKey key = xor(components)) {
            requireStrong(key);
            return key.copy();
        }
    }

    /** Refuses a key of zeros, and a TDES key that is single DES. */
    public static void requireStrong(ClearKey key) {
        if (isZero(key)) {
            throw TEXTS.checkFailed("key.zero");
        }
        if (Tdes.is(key.algorithm()) && Tdes.isSingleDes(key.material())) {
            throw TEXTS.checkFailed("key.singleDes");
        }
    }

    /** Reads a typed check value of 6 to 16 digits. */
    public static Bytes checkValue(char[] typed) {
        if (Typing.count(typed) < 2 * SHORTEST_CHECK_VALUE) {
            throw TEXTS.badInput("checkValue.short", 2 * SHORTEST_CHECK_VALUE);
        }
        if (Typing.count(typed) > MOST_CHECK_DIGITS) {
            throw TEXTS.badInput("checkValue.long", MOST_CHECK_DIGITS);
        }
        // A check value is compared in whole bytes, so an odd last digit does not count.
        byte[] digits = Typing.hex((new String(typed) + "0".repeat(Typing.count(typed) % 2)).toCharArray())
                .expose();
        return Bytes.of(Arrays.copyOf(digits, Typing.count(typed) / 2));
    }

    /** As much of a stated check value as a record may show: a whole encrypted zero block gives the key's CMAC subkeys. */
    public static String forRecord(Bytes stated) {
        return stated.length() <= LONGEST_RECORDED
                ? stated.toString()
                : stated.toString().substring(0, 2 * SHORTEST_CHECK_VALUE) + "...";
    }

    /** True if the key's check value by any method starts so: senders differ in method and in length. */
    public static boolean hasCheckValue(ClearKey key, Bytes stated) {
        return key.hasCheckValue(stated);
    }

    /** DES ignores the low bit of each byte, so 01 counts as zero there. */
    private static boolean isZero(ClearKey key) {
        int bits = 0;
        for (byte each : key.material().expose()) {
            bits |= each;
        }
        return (Tdes.is(key.algorithm()) ? bits >> 1 : bits) == 0;
    }

    private static ClearKey xor(List<ClearKey> parts) {
        KeyAlgorithm algorithm = parts.get(0).algorithm();
        try (Secret sum = Secret.owning(new byte[algorithm.keyLength()])) {
            for (ClearKey part : parts) {
                for (int i = 0; i < sum.length(); i++) {
                    sum.expose()[i] ^= part.material().expose()[i];
                }
            }
            return new ClearKey(algorithm, Tdes.is(algorithm) ? Tdes.withOddParity(sum) : sum.copy());
        }
    }
}
