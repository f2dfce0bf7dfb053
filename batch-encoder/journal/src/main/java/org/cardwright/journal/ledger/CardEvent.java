package org.cardwright.journal.ledger;

import java.util.Optional;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.journal.Entry;

/**
 * What a journal entry says has become of a card, for those who follow the journal itself.
 *
 * @param status {@link CardStatus#INTERRUPTED} for an intent
 * @param serial empty for a reject
 */
public record CardEvent(String batch, Uid uid, Optional<Serial> serial, CardStatus status) {
    /** Empty for any entry but an intent or a result. */
    public static Optional<CardEvent> of(Entry entry) {
        if (!CardEntries.TYPES.contains(entry.type()) || entry.type().equals(CardEntries.NOTE)) {
            return Optional.empty();
        }
        return Optional.of(new CardEvent(
                entry.field("batch"),
                Uid.fromHex(entry.field("uid")),
                entry.optional("serial").map(Serial::parse),
                CardEntries.status(entry)));
    }
}
