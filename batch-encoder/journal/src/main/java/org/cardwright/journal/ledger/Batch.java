package org.cardwright.journal.ledger;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * A run of one order.
 *
 * @param order the order's name for people, such as its file's
 * @param facts whatever its opener needs to offer it again
 * @param closed empty while it is unfinished
 */
public record Batch(
        String id,
        String profile,
        String order,
        long size,
        Map<String, String> facts,
        Instant opened,
        Optional<Instant> closed) {
    public Batch {
        facts = Map.copyOf(facts);
    }
}
