package org.cardwright.simulator.field;

/**
 * Something that goes wrong once in a card's visit.
 *
 * @param exchange counted from 1 since the card was inserted
 */
public record Fault(Kind kind, int exchange) {
    public static final Fault NONE = new Fault(Kind.PULLED_BEFORE, 0);

    /** What happens at that exchange. */
    public enum Kind {
        /** The card leaves before the command reaches it. */
        PULLED_BEFORE,
        /** The command takes effect, and the card leaves before it answers. */
        PULLED_AFTER,
        /** The command takes effect and the exchange fails, but the card stays in the field. */
        ANSWER_LOST,
        /** The command takes effect, and one bit changes in the answer's last data byte, or else in its status. */
        ANSWER_GARBLED
    }

    public static Fault pulledBefore(int exchange) {
        return new Fault(Kind.PULLED_BEFORE, exchange);
    }

    public static Fault pulledAfter(int exchange) {
        return new Fault(Kind.PULLED_AFTER, exchange);
    }

    public static Fault answerLost(int exchange) {
        return new Fault(Kind.ANSWER_LOST, exchange);
    }

    public static Fault answerGarbled(int exchange) {
        return new Fault(Kind.ANSWER_GARBLED, exchange);
    }
}
