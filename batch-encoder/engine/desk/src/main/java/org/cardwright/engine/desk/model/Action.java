package org.cardwright.engine.desk.model;

import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** What can be done to a card at the desk. */
public enum Action {
    LOAD,
    ISSUE,
    HOLDER,
    DISTRIBUTE,
    RENEW,
    UNDO,
    REFUND,
    SUSPEND,
    REACTIVATE,
    BLOCK,
    UNBLOCK,
    DEACTIVATE,
    REPLACE,
    /** An entry of one of the scheme's lists, which nobody at the desk asks for. */
    LIST;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Message title() {
        return Texts.of(Action.class).get("action." + id());
    }
}
