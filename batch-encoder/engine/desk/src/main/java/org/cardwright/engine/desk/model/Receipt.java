package org.cardwright.engine.desk.model;

import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** An action and how it stands. */
public record Receipt(Operation operation, Outcome outcome) {
    /** How an action ended. */
    public enum Outcome {
        DONE,
        CANCELLED,
        /** The card left before the station knew. It is settled when the card comes back. */
        IN_DOUBT;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public Message title() {
            return Texts.of(Receipt.class).get("outcome." + id());
        }
    }
}
