package org.cardwright.engine.desk.shift;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Operation;

/**
 * The actions that ended between two closings, added up from the journal.
 *
 * @param from the closing before it; empty for the first shift
 * @param inDoubt not counted in the rows
 */
public record Shift(
        long number,
        Optional<Instant> from,
        Instant until,
        boolean closed,
        List<Row> rows,
        long cancelled,
        List<Operation> inDoubt) {
    /** One agent's actions of one kind under one profile; {@code cash} is in cents. */
    public record Row(String profile, String agent, Action action, long count, long cash) {}

    /** By profile, since each scheme has its own currency and its own clearing. */
    public Map<String, Long> cash() {
        return rows.stream()
                .collect(Collectors.groupingBy(Row::profile, TreeMap::new, Collectors.summingLong(Row::cash)));
    }
}
