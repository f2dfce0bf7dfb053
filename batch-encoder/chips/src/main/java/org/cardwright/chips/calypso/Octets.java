package org.cardwright.chips.calypso;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Big-endian numbers, as all of Calypso has them. */
final class Octets {
    static final int MAX_DATA = 255;

    private Octets() {}

    static byte[] of(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }

    /** The low {@code length} bytes, so a negative number comes out in two's complement. */
    static byte[] number(int value, int length) {
        return slice(ByteBuffer.allocate(Integer.BYTES).putInt(value).array(), Integer.BYTES - length, length);
    }

    static int unsigned(byte[] bytes, int at, int length) {
        return new BigInteger(1, bytes, at, length).intValue();
    }

    static int signed(byte[] bytes, int at, int length) {
        return new BigInteger(bytes, at, length).intValue();
    }

    static byte[] slice(byte[] bytes, int at, int length) {
        return Arrays.copyOfRange(bytes, at, at + length);
    }

    static int within(int value, int least, int most, String what) {
        if (value < least || value > most) {
            throw new IllegalArgumentException("%s must be from %d to %d, not %d".formatted(what, least, most, value));
        }
        return value;
    }
}
