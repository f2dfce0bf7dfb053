package org.cardwright.simulator.field;

/** No answer came: the card has left the field, or its answer was lost. */
public final class NoAnswerException extends Exception {
    NoAnswerException() {
        super("The simulated card did not answer");
    }
}
