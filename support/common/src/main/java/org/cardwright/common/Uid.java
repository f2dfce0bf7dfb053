package org.cardwright.common;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;

/** What a chip calls itself: a card's UID, a Calypso serial number or a SAM's CSN, in the order the chip sends it. */
public record Uid(Bytes value) {
    public static Uid of(byte[] bytes) {
        return new Uid(Bytes.of(bytes));
    }

    /** Throws {@link IllegalArgumentException} unless the text is whole bytes of hex. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Uid fromHex(String hex) {
        return new Uid(Bytes.fromHex(hex));
    }

    public byte[] bytes() {
        return value.toArray();
    }

    public int length() {
        return value.length();
    }

    public Uid reversed() {
        byte[] forward = bytes();
        byte[] backward = new byte[forward.length];
        for (int i = 0; i < forward.length; i++) {
            backward[i] = forward[forward.length - 1 - i];
        }
        return of(backward);
    }

    @JsonValue
    @Override
    public String toString() {
        return value.toString();
    }
}
