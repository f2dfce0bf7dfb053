package org.cardwright.authority.protocol;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Where a request stands. */
public enum GrantState {
    /** Its list of cards has not all arrived. */
    INCOMPLETE,
    PENDING,
    GRANTED,
    REFUSED,
    REVOKED,
    EXPIRED,
    /** The station has given back what it did not use. */
    CLOSED;

    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** While it is live, no other request may list its serials. */
    public boolean isLive() {
        return this == PENDING || this == GRANTED;
    }

    public Message title() {
        return Texts.of(GrantState.class).get("state." + id());
    }
}
