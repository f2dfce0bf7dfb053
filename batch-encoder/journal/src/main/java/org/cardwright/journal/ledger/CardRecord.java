package org.cardwright.journal.ledger;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;

/**
 * All that the journal says about one card under one profile.
 *
 * @param id the line of the card's first entry; pages of a search go by it
 * @param serial bound by the first intent, for good; empty for a card rejected before any
 * @param started from the first intent, so that a resumed card gets the same image
 * @param time of the latest intent or result
 * @param reason a reject's code, otherwise empty
 * @param notes facts that the chip's plan keeps for after a crash
 */
public record CardRecord(
        long id,
        String profile,
        Uid uid,
        Optional<Serial> serial,
        CardStatus status,
        String batch,
        String reader,
        String actor,
        Instant started,
        Instant time,
        String reason,
        String detail,
        Map<String, String> notes) {
    public CardRecord {
        notes = Map.copyOf(notes);
    }
}
