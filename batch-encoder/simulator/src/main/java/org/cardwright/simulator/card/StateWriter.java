package org.cardwright.simulator.card;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes a card's memory compactly, for {@link StateReader}. A chip begins with {@link #version}. */
public final class StateWriter {
    private byte[] buffer = new byte[2048];
    private int length;

    public StateWriter version(int version) {
        return number(version);
    }

    /** Any int; small ones that are not negative take one byte. */
    public StateWriter number(int value) {
        reserve(5);
        int rest = value;
        while ((rest & ~0x7F) != 0) {
            buffer[length++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        buffer[length++] = (byte) rest;
        return this;
    }

    public StateWriter flag(boolean value) {
        return number(value ? 1 : 0);
    }

    /** An array with its length. Zeros at its end take no room. */
    public StateWriter bytes(byte[] value) {
        int used = value.length;
        while (used > 0 && value[used - 1] == 0) {
            used--;
        }
        number(value.length).number(used).reserve(used);
        System.arraycopy(value, 0, buffer, length, used);
        length += used;
        return this;
    }

    public StateWriter text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns what was written and starts afresh. */
    public byte[] take() {
        byte[] written = Arrays.copyOf(buffer, length);
        length = 0;
        return written;
    }

    private void reserve(int more) {
        if (length + more > buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * (length + more));
        }
    }
}
