package org.cardwright.chips.reader;

import org.cardwright.common.Texts;

/** The card left the field or the reader went away. */
public final class CardLostException extends CardException {
    public CardLostException() {
        super(Texts.of(CardLostException.class).get("lost"));
    }

    public CardLostException(Throwable cause) {
        this();
        initCause(cause);
    }
}
