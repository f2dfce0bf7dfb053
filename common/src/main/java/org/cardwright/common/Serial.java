package org.cardwright.common;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;

/** A card's number in its scheme: up to 64 bits, unsigned. Prints, and travels in JSON, as decimal text. */
public record Serial(long bits) implements Comparable<Serial> {
    /** Throws {@link NumberFormatException} unless the text is a decimal number below 2^64. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Serial parse(String decimal) {
        return new Serial(Long.parseUnsignedLong(decimal));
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
