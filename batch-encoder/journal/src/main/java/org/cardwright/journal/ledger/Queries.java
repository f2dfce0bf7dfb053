package org.cardwright.journal.ledger;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;

/** Searches, counts and histories. Each call first brings the index up to date, so keep them off a card's path. */
public final class Queries {
    /** Where a newest-first search starts. */
    public static final long NEWEST = Long.MAX_VALUE;

    private static final int PAGE = 2000;

    private final Journal journal;
    private final Index index;

    Queries(Journal journal, Index index) {
        this.journal = journal;
        this.index = index;
    }

    /** A page of cards, newest first. The next page starts before the {@link CardRecord#id} of this one's last. */
    public List<CardRecord> search(CardQuery query, long beforeId, int limit) {
        return index.readCurrent(sql -> new CardSearch(query).page(sql, beforeId, true, limit));
    }

    public long count(CardQuery query) {
        return index.readCurrent(new CardSearch(query)::count);
    }

    /** Every matching card, oldest first, in little memory. */
    public void forEach(CardQuery query, Consumer<CardRecord> consumer) {
        CardSearch search = new CardSearch(query);
        List<CardRecord> page = index.readCurrent(sql -> search.page(sql, 0, false, PAGE));
        page.forEach(consumer);
        while (page.size() == PAGE) {
            long last = page.get(PAGE - 1).id();
            page = index.read(sql -> search.page(sql, last, false, PAGE));
            page.forEach(consumer);
        }
    }

    public Optional<Serial> highestSerial(String profile) {
        return index.readCurrent(sql -> sql.first(
                "SELECT serial FROM highest WHERE profile = ?", row -> CardRows.serial(row.getLong(1)), profile));
    }

    /** The most recently opened first. */
    public List<Batch> batches() {
        return index.readCurrent(sql -> sql.list("SELECT * FROM batch ORDER BY touched DESC", Queries::batch));
    }

    public Optional<Batch> batch(String id) {
        return index.readCurrent(sql -> sql.first("SELECT * FROM batch WHERE id = ?", Queries::batch, id));
    }

    public List<Batch> unfinishedBatches() {
        return batches().stream().filter(batch -> batch.closed().isEmpty()).toList();
    }

    public Tally tally(String batch) {
        record Count(CardStatus status, String reason, long cards) {}
        Map<CardStatus, Long> cards = new EnumMap<>(CardStatus.class);
        Map<String, Long> reasons = new TreeMap<>();
        for (Count count : index.readCurrent(sql -> sql.list(
                "SELECT status, reason, cards FROM tally WHERE batch = ? AND cards > 0",
                row -> new Count(CardRows.status(row.getInt(1)), row.getString(2), row.getLong(3)),
                batch))) {
            cards.merge(count.status(), count.cards(), Long::sum);
            if (count.status() == CardStatus.REJECTED) {
                reasons.put(count.reason(), count.cards());
            }
        }
        return new Tally(
                cards.getOrDefault(CardStatus.ENCODED, 0L),
                cards.getOrDefault(CardStatus.REJECTED, 0L),
                cards.getOrDefault(CardStatus.INTERRUPTED, 0L),
                Collections.unmodifiableMap(reasons));
    }

    /** Every entry of any type whose field {@code uid} is this one, oldest first. */
    public List<Entry> history(Uid uid) {
        List<Long> offsets = index.readCurrent(sql -> {
            List<Long> found = sql.list("SELECT at FROM entry WHERE uid = ?", row -> row.getLong(1), uid.toString());
            sql.list("SELECT * FROM card WHERE uid = ?", CardRows::row, (Object) uid.bytes())
                    .forEach(row -> found.addAll(row.offsets()));
            return found;
        });
        return offsets.stream().sorted().map(journal::entryAt).toList();
    }

    /** Up to {@code limit} entries of a type after the position, oldest first. Entries about cards are found as cards. */
    public List<Entry> entries(String type, Position after, int limit) {
        return entries(
                "SELECT at FROM entry WHERE type = ? AND at >= ? ORDER BY type, at LIMIT ?",
                type,
                after.offset(),
                limit);
    }

    /** Every entry of a type after the position, oldest first, in little memory. */
    public void forEachEntry(String type, Position after, Consumer<Entry> consumer) {
        List<Entry> page = entries(type, after, PAGE);
        page.forEach(consumer);
        while (page.size() == PAGE) {
            page = entries(type, page.get(PAGE - 1).position(), PAGE);
            page.forEach(consumer);
        }
    }

    public Optional<Entry> latest(String type) {
        return entries("SELECT at FROM entry WHERE type = ? ORDER BY type DESC, at DESC LIMIT 1", type).stream()
                .findFirst();
    }

    private List<Entry> entries(String select, Object... values) {
        return index.readCurrent(sql -> sql.list(select, row -> row.getLong(1), values)).stream()
                .map(journal::entryAt)
                .toList();
    }

    private static Batch batch(ResultSet row) throws SQLException {
        return new Batch(
                row.getString("id"),
                row.getString("profile"),
                row.getString("order_name"),
                row.getLong("size"),
                CardRows.map(row.getString("facts")),
                Instant.ofEpochMilli(row.getLong("opened")),
                Optional.ofNullable(row.getObject("closed", Long.class)).map(Instant::ofEpochMilli));
    }
}
