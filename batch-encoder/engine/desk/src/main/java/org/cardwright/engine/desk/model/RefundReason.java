package org.cardwright.engine.desk.model;

import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Why a fare is given back. Both manuals name the same three causes. */
public enum RefundReason {
    TECHNICAL,
    LOGISTICAL,
    EXTERNAL;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Message title() {
        return Texts.of(RefundReason.class).get("reason." + id());
    }
}
