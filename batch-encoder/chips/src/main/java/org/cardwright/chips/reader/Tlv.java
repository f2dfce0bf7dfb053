package org.cardwright.chips.reader;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** BER-TLV with tags of one or two bytes and values of up to 255. */
public final class Tlv {
    private static final int TAG_CONTINUES = 0x1F;
    private static final int LENGTH_FOLLOWS = 0x81;

    private Tlv() {}

    /** The value of the first object with that tag at the top level; empty if there is none before the data breaks off. */
    public static Optional<byte[]> find(byte[] objects, int wanted) {
        ByteBuffer in = ByteBuffer.wrap(objects);
        try {
            while (in.hasRemaining()) {
                int tag = in.get() & 0xFF;
                if ((tag & TAG_CONTINUES) == TAG_CONTINUES) {
                    tag = tag << 8 | (in.get() & 0xFF);
                }
                int length = in.get() & 0xFF;
                byte[] value = new byte[length == LENGTH_FOLLOWS ? in.get() & 0xFF : length];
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
}
