package org.cardwright.simulator.card;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Reads what a {@link StateWriter} wrote, in the same order. */
public final class StateReader {
    private final ByteBuffer in;

    public StateReader(byte[] state) {
        in = ByteBuffer.wrap(state);
    }

    /** Reads the version, and refuses one above {@code newest}. */
    public int version(int newest) {
        int version = number();
        if (version > newest) {
            throw new SimulatorException("This simulated card was stored by a newer Cardwright. Use that release.");
        }
        return version;
    }

    public int number() {
        int value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    public boolean flag() {
        return number() != 0;
    }

    public byte[] bytes() {
        byte[] value = new byte[number()];
        in.get(value, 0, number());
        return value;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }
}
