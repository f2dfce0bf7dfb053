package org.cardwright.ceremony.register;

import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Where one version of a key is in its life. */
public enum KeyState {
    /** New cards are made under it. A label has one active version at most. */
    ACTIVE,
    /** Cards made under it can be read and serviced, but no new batch takes it. */
    SERVICE,
    /** Still in the vault and the backup, and used for nothing. */
    RETIRED,
    DESTROYED;

    public boolean usable() {
        return this == ACTIVE || this == SERVICE;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Message title() {
        return Texts.of(KeyState.class).get("state." + id());
    }
}
