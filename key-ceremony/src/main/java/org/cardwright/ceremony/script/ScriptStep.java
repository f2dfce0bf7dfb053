package org.cardwright.ceremony.script;

import org.cardwright.common.Message;

/**
 * One step, and what it asks of the person in its seat.
 *
 * @param length how many characters are to be typed, separators aside; zero if that is not fixed
 */
public record ScriptStep(Seat seat, Message text, Kind kind, int length) {
    /** What the person does. */
    public enum Kind {
        CONFIRM,
        TAKE_SHEET,
        /** Proves the sheet just taken, which already has its envelope. */
        TYPE_BACK,
        TYPE_SHARE,
        TYPE_COMPONENT,
        TYPE_PIN,
        TYPE_SECTOR_KEY
    }

    /** Whether what was typed may go into a new envelope, whose number the record then takes. */
    public boolean asksEnvelope() {
        return kind != Kind.TYPE_BACK && kind != Kind.TYPE_SECTOR_KEY;
    }
}
