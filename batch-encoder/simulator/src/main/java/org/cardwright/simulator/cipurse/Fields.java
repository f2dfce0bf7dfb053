package org.cardwright.simulator.cipurse;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.cardwright.simulator.card.StatusWord;

/** Reads a command's data from the front. Running out of it is a length error. */
final class Fields {
    static final byte[] NOTHING = {};

    private final ByteBuffer in;

    Fields(byte[] data) {
        in = ByteBuffer.wrap(data);
    }

    static byte[] join(byte[]... parts) {
        return org.bouncycastle.util.Arrays.concatenate(parts);
    }

    /** High byte first. */
    static byte[] bytes(int value, int length) {
        return Arrays.copyOfRange(ByteBuffer.allocate(4).putInt(value).array(), 4 - length, 4);
    }

    byte[] take(int length) {
        Refused.unless(length >= 0 && length <= in.remaining(), StatusWord.WRONG_LENGTH);
        byte[] taken = new byte[length];
        in.get(taken);
        return taken;
    }

    int number(int length) {
        int value = 0;
        for (byte next : take(length)) {
            value = value << 8 | (next & 0xFF);
        }
        return value;
    }

    /** The value of the next data grouping, which must have this identifier. Its length is one plain byte. */
    Fields dgi(int identifier) {
        Refused.unless(number(2) == identifier, StatusWord.WRONG_DATA);
        return new Fields(take(number(1)));
    }

    /** The value of the next BER-TLV object, which must have this tag. None is long enough for a long length form. */
    Fields tagged(int tag) {
        Refused.unless(number(1) == tag, StatusWord.WRONG_DATA);
        int length = number(1);
        Refused.unless(length <= Byte.MAX_VALUE, StatusWord.WRONG_LENGTH);
        return new Fields(take(length));
    }

    int remaining() {
        return in.remaining();
    }

    void end() {
        Refused.unless(!in.hasRemaining(), StatusWord.WRONG_LENGTH);
    }
}
