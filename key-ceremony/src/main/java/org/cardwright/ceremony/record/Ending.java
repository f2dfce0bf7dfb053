package org.cardwright.ceremony.record;

import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** How a ceremony ended. Only a completed one changes the vault or the register. */
public enum Ending {
    COMPLETED,
    CANCELLED,
    FAILED,
    /** The station stopped, and found the ceremony unfinished at its next start. */
    INTERRUPTED;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Message title() {
        return Texts.of(Ending.class).get("ending." + id());
    }
}
