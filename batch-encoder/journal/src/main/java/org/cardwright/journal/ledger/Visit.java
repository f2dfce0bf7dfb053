package org.cardwright.journal.ledger;

import java.time.Instant;
import org.cardwright.common.Uid;

/**
 * A card on a reader.
 *
 * @param uid of no bytes if the card gave none; each such reject is a card of its own
 * @param batch empty outside a batch, as at the desk
 * @param started when the card arrived, which is the time that its image is computed for
 */
public record Visit(String profile, Uid uid, String batch, String reader, Instant started) {}
