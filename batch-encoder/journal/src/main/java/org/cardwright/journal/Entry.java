package org.cardwright.journal;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Texts;

/**
 * One line of the journal.
 *
 * @param offset where the line starts, for {@link Journal#entryAt}
 * @param position the place after the line
 */
public record Entry(
        Instant time, String type, String actor, Map<String, String> fields, long offset, Position position) {
    public long sequence() {
        return position.sequence();
    }

    /** A field that every entry of this type has. */
    public String field(String name) {
        String value = fields.get(name);
        if (value == null) {
            throw Texts.of(Entry.class).checkFailed("line.lacksField", sequence(), name);
        }
        return value;
    }

    public Optional<String> optional(String name) {
        return Optional.ofNullable(fields.get(name));
    }
}
