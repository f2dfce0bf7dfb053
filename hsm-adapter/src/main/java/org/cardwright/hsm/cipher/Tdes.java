package org.cardwright.hsm.cipher;

import java.util.Arrays;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;

/** What is peculiar to TDES keys. */
public final class Tdes {
    private static final int PART = 8;
    private static final int KEY_BITS = 0xFE;

    private Tdes() {}

    public static boolean is(KeyAlgorithm algorithm) {
        return algorithm == KeyAlgorithm.TDES2 || algorithm == KeyAlgorithm.TDES3;
    }

    /** K1, K2, K1 for a two-key value; a copy of a three-key one. */
    public static Secret asThreeKeys(Secret key) {
        byte[] whole = Arrays.copyOf(key.expose(), 3 * PART);
        if (key.length() == 2 * PART) {
            System.arraycopy(whole, 0, whole, 2 * PART, PART);
        }
        return Secret.owning(whole);
    }

    /** A copy in which the low bit of each byte makes the count of ones odd. */
    public static Secret withOddParity(Secret key) {
        byte[] bytes = key.expose().clone();
        for (int i = 0; i < bytes.length; i++) {
            int bits = bytes[i] & KEY_BITS;
            bytes[i] = (byte) (bits | (~Integer.bitCount(bits) & 1));
        }
        return Secret.owning(bytes);
    }

    /** True if K1 = K2 or K2 = K3, parity aside, which leaves single DES. */
    public static boolean isSingleDes(Secret key) {
        byte[] bytes = key.expose();
        for (int part = PART; part < bytes.length; part += PART) {
            int difference = 0;
            for (int i = part; i < part + PART; i++) {
                difference |= (bytes[i] ^ bytes[i - PART]) & KEY_BITS;
            }
            if (difference == 0) {
                return true;
            }
        }
        return false;
    }
}
