package org.cardwright.journal.ledger;

import java.util.Locale;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Where a card stands. */
public enum CardStatus {
    ENCODED,
    REJECTED,
    /** An intent with no result: the card is being written now, or was pulled, or the station was stopped. */
    INTERRUPTED;

    /** The name in exports and on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Message title() {
        return Texts.of(CardStatus.class).get("status." + id());
    }
}
