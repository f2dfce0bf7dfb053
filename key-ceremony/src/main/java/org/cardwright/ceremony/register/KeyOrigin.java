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
    OUTSIDE,
    /** A ceremony had the token generate it. */
    IN_TOKEN,
    /** Another tool put it in the token, and a ceremony confirmed its check value. */
    ADOPTED,
    /** A specification publishes it, and it was imported knowingly. */
    PUBLISHED,
    /** It stands for an existing network's fixed MIFARE Classic keys. */
    SECTOR_KEYS;

    /** Whether the HSM's own backup is its only one, so that it can go into no SAM and no key block. */
    public boolean staysInToken() {
        return this == IN_TOKEN || this == ADOPTED;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Message title() {
        return Texts.of(KeyOrigin.class).get("origin." + id());
    }
}
