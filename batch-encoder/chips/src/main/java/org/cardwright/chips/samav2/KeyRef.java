package org.cardwright.chips.samav2;

import java.nio.ByteBuffer;

/** One key in the SAM: its entry, and which of that entry's versions. */
public record KeyRef(int entry, int version) {
    /** The SAM master key as delivered, which may then change every entry and counter. */
    public static final KeyRef MASTER = new KeyRef(0, 0);

    byte[] bytes() {
        return new byte[] {(byte) entry, (byte) version};
    }

    static KeyRef read(ByteBuffer in) {
        return new KeyRef(in.get() & 0xFF, in.get() & 0xFF);
    }
}
