package org.cardwright.ceremony.plan;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.ceremony.script.SecretSheet;
import org.cardwright.ceremony.script.Typed;
import org.cardwright.common.Message;

/** A step of the script, with what the station does in it. */
public sealed interface PlanStep {
    ScriptStep script();

    /** Runs when the person confirms. It is run again after an {@link Outage}; any other failure ends the ceremony. */
    record Work(Seat seat, Message text, Runnable work) implements PlanStep {
        static Work leader(Message text, Runnable work) {
            return new Work(Seat.LEADER, text, work);
        }

        @Override
        public ScriptStep script() {
            return new ScriptStep(seat, text, ScriptStep.Kind.CONFIRM, 0);
        }
    }

    /**
     * The person takes a secret sheet.
     *
     * @param taken is given the person's name and the envelope's number, and again if the sheet is retaken
     */
    record HandOver(Seat seat, Message text, Supplier<SecretSheet> sheet, BiConsumer<String, String> taken)
            implements PlanStep {
        @Override
        public ScriptStep script() {
            return new ScriptStep(seat, text, ScriptStep.Kind.TAKE_SHEET, 0);
        }
    }

    /**
     * The person types a secret. A refusal leaves them on the step, to try again.
     *
     * @param check changes nothing and does no I/O, so it can run at each key stroke
     * @param accept is given the person's name and what passed the check
     */
    record TypeIn(ScriptStep script, Consumer<Typed> check, BiConsumer<String, Typed> accept) implements PlanStep {}
}
