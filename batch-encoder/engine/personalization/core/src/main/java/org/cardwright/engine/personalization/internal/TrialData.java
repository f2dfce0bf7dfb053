package org.cardwright.engine.personalization.internal;

import java.util.Arrays;
import org.cardwright.common.Secret;

/** The data and keys of a trial. They are public on purpose: a card that is pulled half way must stay open to all. */
public final class TrialData {
    private TrialData() {}

    /** Bytes that are never zero, and differ with the seed. */
    public static byte[] pattern(int seed, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) (1 + (seed * 31 + i * 7) % 255);
        }
        return bytes;
    }

    public static Secret key(int seed, int length) {
        return Secret.owning(pattern(seed, length));
    }

    public static boolean isZeros(byte[] bytes) {
        return Arrays.equals(bytes, new byte[bytes.length]);
    }
}
