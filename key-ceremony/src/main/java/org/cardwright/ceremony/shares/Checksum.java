package org.cardwright.ceremony.shares;

import java.util.List;
import java.util.OptionalInt;

/** The BCH checksum of codex32. Its 65-bit state is kept as the top 5 bits and the low 60. */
final class Checksum {
    static final int LENGTH = 13;

    private static final int BITS = 5;
    private static final int LOW_BITS = 60;
    private static final long LOW_MASK = (1L << LOW_BITS) - 1;
    private static final State START = new State(0, 0x23181B3L);
    private static final State VALID = new State(0x10, 0xCE0795C2FD1E62AL);
    private static final List<State> GENERATOR = List.of(
            new State(0x19, 0xDC500CE73FDE210L),
            new State(0x1B, 0xFAE00DEF77FE529L),
            new State(0x1F, 0xBD920FFFE7BEE52L),
            new State(0x17, 0x39640BDEEE3FDADL),
            new State(0x07, 0x729A039CFC75F5AL));

    private record State(int top, long low) {
        State xor(State other) {
            return new State(top ^ other.top, low ^ other.low);
        }
    }

    private Checksum() {}

    static boolean holds(byte[] values) {
        return of(values).equals(VALID);
    }

    /** Fills the last 13 values, which must be zero. */
    static void complete(byte[] values) {
        State sum = of(values).xor(VALID);
        values[values.length - LENGTH] = (byte) sum.top;
        for (int i = 1; i < LENGTH; i++) {
            values[values.length - LENGTH + i] = (byte) (sum.low >>> (LOW_BITS - BITS * i) & Gf32.MASK);
        }
    }

    /** Where one changed value would make the checksum hold. */
    static OptionalInt loneSlip(byte[] values) {
        for (int at = 0; at < values.length; at++) {
            for (int change = 1; change <= Gf32.MASK; change++) {
                values[at] ^= (byte) change;
                boolean mended = holds(values);
                values[at] ^= (byte) change;
                if (mended) {
                    return OptionalInt.of(at);
                }
            }
        }
        return OptionalInt.empty();
    }

    private static State of(byte[] values) {
        State state = START;
        for (byte value : values) {
            int carried = state.top;
            state = new State((int) (state.low >>> (LOW_BITS - BITS)), (state.low << BITS & LOW_MASK) ^ value);
            for (int bit = 0; bit < BITS; bit++) {
                if ((carried >> bit & 1) != 0) {
                    state = state.xor(GENERATOR.get(bit));
                }
            }
        }
        return state;
    }
}
