package org.cardwright.profiles.field;

/** Copies a run of bits out of and into a record, most significant bit first. */
final class Bits {
    private Bits() {}

    static int bytesFor(int bits) {
        return (bits + Byte.SIZE - 1) / Byte.SIZE;
    }

    /** The run, right-aligned in as few bytes as hold it. */
    static byte[] read(byte[] record, int offset, int count) {
        byte[] value = new byte[bytesFor(count)];
        copy(record, offset, value, value.length * Byte.SIZE - count, count);
        return value;
    }

    static void write(byte[] record, int offset, int count, byte[] value) {
        copy(value, value.length * Byte.SIZE - count, record, offset, count);
    }

    static String digits(byte[] record, int offset, int count) {
        StringBuilder digits = new StringBuilder(count);
        for (int bit = offset; bit < offset + count; bit++) {
            digits.append((record[bit / Byte.SIZE] & mask(bit)) == 0 ? '0' : '1');
        }
        return digits.toString();
    }

    private static void copy(byte[] source, int from, byte[] target, int to, int count) {
        if ((from | to | count) % Byte.SIZE == 0) {
            System.arraycopy(source, from / Byte.SIZE, target, to / Byte.SIZE, count / Byte.SIZE);
            return;
        }
        for (int i = 0; i < count; i++) {
            boolean set = (source[(from + i) / Byte.SIZE] & mask(from + i)) != 0;
            int at = (to + i) / Byte.SIZE;
            target[at] = (byte) (set ? target[at] | mask(to + i) : target[at] & ~mask(to + i));
        }
    }

    private static int mask(int bit) {
        return 0x80 >> (bit % Byte.SIZE);
    }
}
