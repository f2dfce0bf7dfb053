package org.cardwright.simulator.samav2;

/** Ends a command with a status word. */
final class Refused extends Exception {
    static final int WRONG_PROOF = 0x901E;
    static final int BAD_ENTRY = 0x6502;
    static final int BAD_COUNTER = 0x6503;
    static final int BROKEN_CHAIN = 0x6883;
    static final int INTEGRITY_ERROR = 0x6982;
    static final int NO_SUCH_VERSION = 0x6A82;
    static final int UNPROTECTED = 0x6A84;

    private final int status;

    Refused(int status) {
        super(null, null, false, false);
        this.status = status;
    }

    static void unless(boolean condition, int status) throws Refused {
        if (!condition) {
            throw new Refused(status);
        }
    }

    int status() {
        return status;
    }
}
