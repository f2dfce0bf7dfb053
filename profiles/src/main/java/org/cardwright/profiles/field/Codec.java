package org.cardwright.profiles.field;

/** Turns one field's value, as clean text, into its bytes and back. A field of bits is right-aligned in its bytes. */
interface Codec {
    /** Throws a {@link Refusal} that says what would fit, without repeating the value. */
    byte[] encode(String value);

    /** Never throws: bytes that mean nothing give empty text. */
    String decode(byte[] bytes);

    /** The bytes of a field that has no value. */
    default byte[] blank(int length) {
        return new byte[length];
    }
}
