package org.cardwright.engine.desk.model;

import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Where a card is in its life. */
public enum CardState {
    INITIALIZED,
    ACTIVE,
    DEACTIVATED,
    BLOCKED;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Message title() {
        return Texts.of(CardState.class).get("state." + id());
    }
}
