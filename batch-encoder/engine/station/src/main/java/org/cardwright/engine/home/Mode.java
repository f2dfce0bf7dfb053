package org.cardwright.engine.home;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a home is for. It is chosen once. */
public enum Mode {
    /** Public keys and simulated cards are allowed, and everything made carries a mark. */
    REHEARSAL,
    /** Real keys, signed-in people and real grants. */
    PRODUCTION;

    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
