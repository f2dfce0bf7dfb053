package org.cardwright.chips.samav2;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How often the keys that name this counter have been used, and may be.
 *
 * @param changedBy the host key that may change the limit
 */
public record UsageCounter(long limit, KeyRef changedBy, long used) {
    public static final int COUNT = 16;
    public static final long MAX_LIMIT = 0xFFFF_FFFFL;

    static final int LENGTH = 10;

    public long remaining() {
        return Math.max(0, limit - used);
    }

    static UsageCounter decode(byte[] answer) {
        ByteBuffer in = ByteBuffer.wrap(answer).order(ByteOrder.LITTLE_ENDIAN);
        return new UsageCounter(
                Integer.toUnsignedLong(in.getInt()), KeyRef.read(in), Integer.toUnsignedLong(in.getInt()));
    }

    static byte[] encode(long limit, KeyRef changedBy) {
        if (limit < 0 || limit > MAX_LIMIT) {
            throw new IllegalArgumentException("A limit has 32 bits, and " + limit + " does not fit");
        }
        return ByteBuffer.allocate(6)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt((int) limit)
                .put(changedBy.bytes())
                .array();
    }
}
