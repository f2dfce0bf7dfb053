package org.cardwright.chips.desfire;

/** How a file's data travels. */
public enum CommMode {
    PLAIN(0x00),
    MACED(0x01),
    ENCIPHERED(0x03);

    private final int code;

    CommMode(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    /** The card looks at bit 0 first, so 02 is plain too. */
    static CommMode of(int code) {
        return (code & 1) == 0 ? PLAIN : (code & 2) == 0 ? MACED : ENCIPHERED;
    }
}
