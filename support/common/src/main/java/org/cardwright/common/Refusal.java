package org.cardwright.common;

/** A failure that a person can mend. Its message names the cause and the remedy, and is shown without a stack trace. */
public class Refusal extends RuntimeException {
    /** What is at fault, which decides the command line's exit code. */
    public enum Kind {
        CHECK_FAILED(1),
        BAD_INPUT(2),
        NOT_READY(3);

        private final int exitCode;

        Kind(int exitCode) {
            this.exitCode = exitCode;
        }

        public int exitCode() {
            return exitCode;
        }
    }

    private final Kind kind;
    private final transient Message message;

    public Refusal(Kind kind, Message message) {
        super(message.toString());
        this.kind = kind;
        this.message = message;
    }

    /** Keeps the underlying failure for the system log. */
    public Refusal because(Throwable cause) {
        initCause(cause);
        return this;
    }

    public Kind kind() {
        return kind;
    }

    public Message message() {
        return message;
    }
}
