package org.cardwright.simulator.cipurse;

/** Ends a command with an error status. */
final class Refused extends RuntimeException {
    static final int DEACTIVATED = 0x6283;
    static final int TRANSACTION_TOO_LARGE = 0x6581;
    static final int WRONG_FILE_TYPE = 0x6981;
    static final int KEY_UNUSABLE = 0x6984;
    static final int NOT_ALLOWED = 0x6986;
    static final int WRONG_PROOF = 0x6988;
    static final int NO_SUCH_KEY = 0x6A88;
    static final int FILE_EXISTS = 0x6A89;
    static final int AID_EXISTS = 0x6A8A;

    final int status;

    Refused(int status) {
        super(null, null, false, false);
        this.status = status;
    }

    static void unless(boolean condition, int status) {
        if (!condition) {
            throw new Refused(status);
        }
    }
}
