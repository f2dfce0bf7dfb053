package org.cardwright.profiles.calypso;

import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** What a group of commands needs. A session under a key of a lower index will also do. */
public enum Access {
    ALWAYS(0),
    NEVER(0),
    SESSION_1(1),
    SESSION_2(2),
    SESSION_3(3);

    private final int keyIndex;

    Access(int keyIndex) {
        this.keyIndex = keyIndex;
    }

    /** Zero where no session is involved. */
    public int keyIndex() {
        return keyIndex;
    }

    public Message title() {
        Texts texts = Texts.of(Access.class);
        return switch (this) {
            case ALWAYS -> texts.get("access.always");
            case NEVER -> texts.get("access.never");
            default -> texts.get("access.session", keyIndex);
        };
    }
}
