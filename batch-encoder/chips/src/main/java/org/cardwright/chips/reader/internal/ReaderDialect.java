package org.cardwright.chips.reader.internal;

import org.cardwright.chips.reader.CardLink;

/** What has been learnt of one reader or machine head, for as long as it is open. Only its own thread uses it. */
public final class ReaderDialect {
    private final String reader;
    private KeyLoading keyLoading;

    public ReaderDialect(String reader) {
        this.reader = reader;
        this.keyLoading = KeyLoading.firstTryFor(reader);
    }

    /** A link that takes the drivers' commands and sends them as this reader wants them. */
    public CardLink adapt(CardLink card) {
        return new DialectLink(card, this);
    }

    String reader() {
        return reader;
    }

    KeyLoading keyLoading() {
        return keyLoading;
    }

    void remember(KeyLoading found) {
        keyLoading = found;
    }
}
