package org.cardwright.journal.ledger;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.CardRows.Row;

/** Takes a run of entries into the index as one transaction, writing each card once however many entries it has. */
final class IndexUpdate {
    static final String BATCH_OPENED = "batch.opened";
    static final String BATCH_CLOSED = "batch.closed";
    static final String FACT_PREFIX = "fact.";

    private record Change(Optional<CardRecord> before, Row after) {}

    private record TallyKey(String batch, CardStatus status, String reason) {}

    private final Sql sql;
    private final Map<CardKey, Change> changes = new LinkedHashMap<>();
    private final Map<TallyKey, Long> tallies = new HashMap<>();
    private final Map<String, Long> highest = new HashMap<>();
    private final Map<Long, LongSummaryStatistics> hours = new HashMap<>();

    private IndexUpdate(Sql sql) {
        this.sql = sql;
    }

    static Position apply(Sql sql, List<Entry> entries) throws SQLException {
        Position end = entries.get(entries.size() - 1).position();
        boolean complete = false;
        sql.begin();
        try {
            IndexUpdate update = new IndexUpdate(sql);
            for (Entry entry : entries) {
                update.take(entry);
            }
            update.finish();
            sql.update(
                    "UPDATE indexed SET sequence = ?, at = ?, hash = ?",
                    end.sequence(),
                    end.offset(),
                    end.hash().toArray());
            complete = true;
        } finally {
            sql.end(complete);
        }
        return end;
    }

    private void take(Entry entry) throws SQLException {
        if (CardEntries.TYPES.contains(entry.type())) {
            takeCard(entry);
            return;
        }
        sql.update(
                "INSERT INTO entry VALUES (?, ?, ?)",
                entry.offset(),
                entry.type(),
                entry.fields().get("uid"));
        if (entry.type().equals(BATCH_OPENED)) {
            openBatch(entry);
        } else if (entry.type().equals(BATCH_CLOSED)) {
            sql.update("UPDATE batch SET closed = ? WHERE id = ?", entry.time().toEpochMilli(), entry.field("batch"));
        }
    }

    private void openBatch(Entry entry) throws SQLException {
        String id = entry.field("batch");
        sql.update(
                "MERGE INTO batch VALUES (?, ?, ?, ?, ?, ?, NULL, ?)",
                id,
                entry.field("profile"),
                entry.field("order"),
                Long.parseLong(entry.field("size")),
                CardRows.column(CardEntries.unprefixed(FACT_PREFIX, entry)),
                sql.first("SELECT opened FROM batch WHERE id = ?", row -> row.getLong(1), id)
                        .orElse(entry.time().toEpochMilli()),
                entry.sequence());
    }

    private void takeCard(Entry entry) throws SQLException {
        CardKey key = CardKey.of(entry);
        Change earlier = changes.get(key);
        Optional<Row> current = earlier == null ? CardRows.find(sql, key) : Optional.of(earlier.after());
        List<Long> offsets = current.map(Row::offsets).orElseGet(ArrayList::new);
        offsets.add(entry.offset());
        Change change = new Change(
                earlier == null ? current.map(Row::card) : earlier.before(),
                new Row(CardEntries.apply(current.map(Row::card), entry), offsets));
        if (key.anonymous()) {
            write(change);
        } else {
            changes.put(key, change);
        }
    }

    private void write(Change change) throws SQLException {
        CardRecord card = change.after().card();
        CardRows.write(sql, change.after(), change.before().isPresent());
        change.before().ifPresent(before -> count(before, -1));
        count(card, 1);
        card.serial().ifPresent(serial -> highest.merge(card.profile(), CardRows.column(serial), Math::max));
        hours.computeIfAbsent(CardRows.hour(card.time()), hour -> new LongSummaryStatistics())
                .accept(card.id());
    }

    private void count(CardRecord card, long step) {
        tallies.merge(new TallyKey(card.batch(), card.status(), card.reason()), step, Long::sum);
    }

    private void finish() throws SQLException {
        for (Change change : changes.values()) {
            write(change);
        }
        for (Map.Entry<TallyKey, Long> tally : tallies.entrySet()) {
            TallyKey key = tally.getKey();
            sql.update(
                    "MERGE INTO tally VALUES (?1, ?2, ?3, CAST(?4 AS BIGINT)"
                            + " + COALESCE((SELECT cards FROM tally WHERE batch = ?1 AND status = ?2 AND reason = ?3), 0))",
                    key.batch(),
                    CardRows.column(key.status()),
                    key.reason(),
                    tally.getValue());
        }
        for (Map.Entry<String, Long> serial : highest.entrySet()) {
            sql.update(
                    "MERGE INTO highest VALUES (?1, GREATEST(CAST(?2 AS BIGINT), COALESCE((SELECT serial FROM highest WHERE profile = ?1), ?2)))",
                    serial.getKey(),
                    serial.getValue());
        }
        for (Map.Entry<Long, LongSummaryStatistics> hour : hours.entrySet()) {
            LongSummaryStatistics ids = hour.getValue();
            for (List<Long> known : sql.list(
                    "SELECT first_id, last_id FROM card_hour WHERE since_epoch = ?",
                    row -> List.of(row.getLong(1), row.getLong(2)),
                    hour.getKey())) {
                known.forEach(ids::accept);
            }
            sql.update("MERGE INTO card_hour VALUES (?, ?, ?)", hour.getKey(), ids.getMin(), ids.getMax());
        }
    }
}
