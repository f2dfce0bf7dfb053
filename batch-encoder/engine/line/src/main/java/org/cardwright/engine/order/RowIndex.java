package org.cardwright.engine.order;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Finds a row by a key, at 16 to 32 bytes a row: open addressing over the keys' hashes and the rows' indexes. */
final class RowIndex {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    // The hash in the high half and the index plus one in the low; zero is a free slot.
    private long[] slots = new long[16];
    private int size;

    static int hash(long key) {
        return (int) (((key ^ (key >>> 32)) * GOLDEN_RATIO) >>> 32);
    }

    static int hash(byte[] key) {
        long folded = 0;
        for (byte b : key) {
            folded = (folded + (b & 0xFF) + 1) * GOLDEN_RATIO;
        }
        return hash(folded);
    }

    /** The index of the row with this hash that {@code hasKey} accepts, or -1. */
    int find(int hash, IntPredicate hasKey) {
        for (int at = hash & (slots.length - 1); slots[at] != 0; at = (at + 1) & (slots.length - 1)) {
            int index = (int) slots[at] - 1;
            if ((int) (slots[at] >>> 32) == hash && hasKey.test(index)) {
                return index;
            }
        }
        return -1;
    }

    void add(int hash, int index) {
        if (2 * ++size > slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            Arrays.stream(old).filter(slot -> slot != 0).forEach(this::place);
        }
        place(((long) hash << 32) | (index + 1L));
    }

    private void place(long slot) {
        int at = (int) (slot >>> 32) & (slots.length - 1);
        while (slots[at] != 0) {
            at = (at + 1) & (slots.length - 1);
        }
        slots[at] = slot;
    }
}
