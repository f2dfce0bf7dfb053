package org.cardwright.chips.calypso;

/** The name of a key in a card or SAM: its role (KIF) and version (KVC). */
public record KeyRef(int kif, int kvc) {
    /** Stands for the null key, under which a card without keys takes its first one. */
    public static final KeyRef NULL = new KeyRef(0, 0);

    /** From the two bytes KIF, KVC read as one number. */
    public static KeyRef of(int kifAndKvc) {
        return new KeyRef(kifAndKvc >> 8 & 0xFF, kifAndKvc & 0xFF);
    }

    byte[] bytes() {
        return Octets.of(kif, kvc);
    }

    @Override
    public String toString() {
        return "KIF %02X KVC %02X".formatted(kif, kvc);
    }
}
