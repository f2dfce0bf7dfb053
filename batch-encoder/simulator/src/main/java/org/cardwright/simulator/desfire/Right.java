package org.cardwright.simulator.desfire;

/** One nibble of a file's access rights. */
enum Right {
    READ(12),
    WRITE(8),
    READ_WRITE(4),
    CHANGE(0);

    static final int FREE = 0xE;
    static final int NEVER = 0xF;

    private final int shift;

    Right(int shift) {
        this.shift = shift;
    }

    /** A key number, {@link #FREE} or {@link #NEVER}. */
    int holder(int rights) {
        return rights >> shift & 0xF;
    }
}
