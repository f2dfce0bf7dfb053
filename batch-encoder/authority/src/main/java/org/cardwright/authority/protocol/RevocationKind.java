package org.cardwright.authority.protocol;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Annex X's two revocation lists. */
public enum RevocationKind {
    MEDIA(50),
    SAMS(52);

    private final int eventType;

    RevocationKind(int eventType) {
        this.eventType = eventType;
    }

    public int eventType() {
        return eventType;
    }

    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
