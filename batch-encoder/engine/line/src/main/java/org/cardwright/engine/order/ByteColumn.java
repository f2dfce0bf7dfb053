package org.cardwright.engine.order;

import java.util.Arrays;

/** A growing list of short byte strings, packed into one array. */
final class ByteColumn {
    private byte[] bytes = new byte[64];
    private int[] ends = new int[16];
    private int size;

    void add(byte[] value) {
        int start = start(size);
        if (start + value.length > bytes.length) {
            bytes = Arrays.copyOf(bytes, start + start / 2 + value.length);
        }
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, size + size / 2);
        }
        System.arraycopy(value, 0, bytes, start, value.length);
        ends[size++] = start + value.length;
    }

    byte[] get(int index) {
        return Arrays.copyOfRange(bytes, start(index), ends[index]);
    }

    boolean holds(int index, byte[] value) {
        return Arrays.equals(bytes, start(index), ends[index], value, 0, value.length);
    }

    int byteCount() {
        return start(size);
    }

    private int start(int index) {
        return index == 0 ? 0 : ends[index - 1];
    }
}
