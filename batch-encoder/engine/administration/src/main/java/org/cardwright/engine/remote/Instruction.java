package org.cardwright.engine.remote;

import org.cardwright.common.Bytes;
import org.cardwright.engine.line.Outcome;

/** What a head is to do next. */
public sealed interface Instruction {
    /** Send this command to the card, and bring its answer under this step's number. */
    record Transmit(int step, Bytes command) implements Instruction {
        /** Leaves out the command, which must not reach a log. */
        @Override
        public String toString() {
            return "Transmit[step " + step + "]";
        }
    }

    /** Switch the field off and on, and say so under this step's number. */
    record Reset(int step) implements Instruction {}

    /** The line is paused or held: keep the card, and repeat the same request. */
    record Wait() implements Instruction {}

    /** The visit is over. */
    record Done(Outcome outcome) implements Instruction {}
}
