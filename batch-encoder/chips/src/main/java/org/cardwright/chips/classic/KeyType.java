package org.cardwright.chips.classic;

/** A sector's two keys. */
public enum KeyType {
    A(0x60),
    B(0x61);

    private final int code;

    KeyType(int code) {
        this.code = code;
    }

    byte code() {
        return (byte) code;
    }
}
