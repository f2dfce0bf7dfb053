package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** A MIFARE Classic value block: the value, its inverse and the value again, then an address byte likewise, twice. */
record ValueBlockCodec(byte address) implements NumberCodec {
    static final int SIZE = 16;

    @Override
    public byte[] encodeNumber(BigInteger number) {
        NumberCodec.requireWithin(number, BigInteger.valueOf(Integer.MIN_VALUE), BigInteger.valueOf(Integer.MAX_VALUE));
        int value = number.intValue();
        return ByteBuffer.allocate(SIZE)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(value)
                .putInt(~value)
                .putInt(value)
                .put(new byte[] {address, (byte) ~address, address, (byte) ~address})
                .array();
    }

    @Override
    public Optional<BigInteger> decodeNumber(byte[] bytes) {
        ByteBuffer block = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int value = block.getInt();
        return block.getInt() == ~value && block.getInt() == value
                ? Optional.of(BigInteger.valueOf(value))
                : Optional.empty();
    }

    @Override
    public byte[] blank(int length) {
        return encodeNumber(BigInteger.ZERO);
    }
}
