package org.cardwright.ceremony.register;

import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Where a key came from. */
public enum KeyOrigin {
    GENERATED,
    COMPONENTS,
    BLOCK,
    REHEARSAL,
    /** The station made it inside its vault, for its own use. */
    STATION,
    /** Another tool put it in the token. */
    OUTSIDE;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Message title() {
        return Texts.of(KeyOrigin.class).get("origin." + id());
    }
}
