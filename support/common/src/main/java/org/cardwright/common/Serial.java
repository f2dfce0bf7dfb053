package org.cardwright.common;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A card's number in its scheme: up to 64 bits, unsigned. Prints, and travels in JSON, as decimal text. */
public record Serial(long bits) implements Comparable<Serial> {
    /** Throws {@link NumberFormatException} unless the text is a decimal number below 2^64. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Serial parse(String decimal) {
        return new Serial(Long.parseUnsignedLong(decimal));
    }

    /** For a chip whose serial is its own UID, of up to 8 bytes. */
    public static Serial of(Uid uid) {
        return new Serial(new BigInteger(1, uid.bytes()).longValue());
    }

    /** The UID of that length whose number this is. */
    public Uid asUid(int length) {
        byte[] whole = ByteBuffer.allocate(Long.BYTES).putLong(bits).array();
        return Uid.of(Arrays.copyOfRange(whole, Long.BYTES - length, Long.BYTES));
    }

    public Serial plus(long count) {
        return new Serial(bits + count);
    }

    @Override
    public int compareTo(Serial other) {
        return Long.compareUnsigned(bits, other.bits);
    }

    @JsonValue
    @Override
    public String toString() {
        return Long.toUnsignedString(bits);
    }
}
