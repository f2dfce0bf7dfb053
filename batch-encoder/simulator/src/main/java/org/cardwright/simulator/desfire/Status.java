package org.cardwright.simulator.desfire;

/** The codes with which the card refuses a command. */
enum Status {
    NO_CHANGES(0x0C),
    OUT_OF_MEMORY(0x0E),
    UNKNOWN_COMMAND(0x1C),
    INTEGRITY_ERROR(0x1E),
    NO_SUCH_KEY(0x40),
    WRONG_LENGTH(0x7E),
    PERMISSION_DENIED(0x9D),
    BAD_PARAMETER(0x9E),
    NO_SUCH_APPLICATION(0xA0),
    AUTHENTICATION_ERROR(0xAE),
    BOUNDARY_ERROR(0xBE),
    COMMAND_ABORTED(0xCA),
    TOO_MANY_APPLICATIONS(0xCE),
    DUPLICATE(0xDE),
    NO_SUCH_FILE(0xF0);

    final int code;

    Status(int code) {
        this.code = code;
    }

    void unless(boolean condition) {
        if (!condition) {
            throw refusal();
        }
    }

    Refused refusal() {
        return new Refused(this);
    }

    /** Ends a command with an error status. */
    static final class Refused extends RuntimeException {
        final Status status;

        private Refused(Status status) {
            super(status.name(), null, false, false);
            this.status = status;
        }
    }
}
