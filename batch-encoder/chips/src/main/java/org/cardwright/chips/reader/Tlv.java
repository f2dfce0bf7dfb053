package org.cardwright.chips.reader;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** BER-TLV as ISO/IEC 7816-4 uses it: tags of one to three bytes, and definite lengths of one to five. */
public final class Tlv {
    private static final int TAG_CONTINUES = 0x1F;
    private static final int MORE_FOLLOWS = 0x80;
    private static final int LONGEST_TAG = 3;
    private static final int LONGEST_LENGTH = 4;
    private static final int MALFORMED = -1;

    private Tlv() {}

    /** The value of the first object with that tag at the top level; empty if the data ends or is malformed before it. */
    public static Optional<byte[]> find(byte[] objects, int wanted) {
        ByteBuffer in = ByteBuffer.wrap(objects);
        try {
            while (in.hasRemaining()) {
                int tag = tag(in);
                long length = length(in);
                if (tag == MALFORMED || length == MALFORMED || length > in.remaining()) {
                    return Optional.empty();
                }
                byte[] value = new byte[(int) length];
                in.get(value);
                if (tag == wanted) {
                    return Optional.of(value);
                }
            }
            return Optional.empty();
        } catch (BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    private static int tag(ByteBuffer in) {
        int tag = in.get() & 0xFF;
        boolean more = (tag & TAG_CONTINUES) == TAG_CONTINUES;
        for (int read = 1; more && read < LONGEST_TAG; read++) {
            tag = tag << Byte.SIZE | (in.get() & 0xFF);
            more = (tag & MORE_FOLLOWS) != 0;
        }
        return more ? MALFORMED : tag;
    }

    private static long length(ByteBuffer in) {
        int first = in.get() & 0xFF;
        if (first < MORE_FOLLOWS) {
            return first;
        }
        int count = first - MORE_FOLLOWS;
        if (count == 0 || count > LONGEST_LENGTH) {
            return MALFORMED;
        }
        long length = 0;
        for (int read = 0; read < count; read++) {
            length = length << Byte.SIZE | (in.get() & 0xFF);
        }
        return length;
    }
}
