package org.cardwright.journal.ledger;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A query as SQL that walks one index in the order of the cards' ids, so that a page costs the same at any size. */
final class CardSearch {
    private final CardQuery query;
    private final StringBuilder where = new StringBuilder();
    private final List<Object> values = new ArrayList<>();

    // The indexes that a search may walk, the most selective first.
    private @Nullable String leadingColumn;

    CardSearch(CardQuery query) {
        this.query = query;
        match("uid", query.uid() == null ? null : query.uid().bytes());
        match("serial", query.serial() == null ? null : CardRows.column(query.serial()));
        if (query.status() != CardStatus.ENCODED) {
            matchStatus();
        }
        match("batch", query.batch());
        if (query.status() == CardStatus.ENCODED) {
            matchStatus();
        }
        require("profile = ?", query.profile());
        require("millis >= ?", query.from() == null ? null : query.from().toEpochMilli());
        require("millis < ?", query.until() == null ? null : query.until().toEpochMilli());
    }

    /** The cards past {@code id}, going to older ones or to newer. */
    List<CardRecord> page(Sql sql, long id, boolean newestFirst, int limit) throws SQLException {
        String direction = newestFirst ? " DESC" : "";
        String order = (leadingColumn == null ? "" : leadingColumn + direction + ", ") + "id" + direction;
        List<Object> arguments = arguments(sql, newestFirst ? 0 : id + 1, newestFirst ? id - 1 : Long.MAX_VALUE);
        arguments.add(limit);
        return sql.list(
                "SELECT * " + source() + " ORDER BY " + order + " LIMIT ?", CardRows::card, arguments.toArray());
    }

    long count(Sql sql) throws SQLException {
        if (query.withBatch(null).withStatus(null).equals(CardQuery.ALL)) {
            return sql.list("SELECT SUM(cards) FROM tally WHERE TRUE" + where, row -> row.getLong(1), values.toArray())
                    .get(0);
        }
        return sql.list(
                        "SELECT COUNT(*) " + source(),
                        row -> row.getLong(1),
                        arguments(sql, 0, Long.MAX_VALUE).toArray())
                .get(0);
    }

    private String source() {
        // An empty hint would not do for the primary key: H2 then ignores the bounds, and scans from the first row.
        String hint = leadingColumn == null ? "" : " USE INDEX (card_" + leadingColumn + ")";
        return "FROM card" + hint + " WHERE id >= ? AND id <= ?" + where;
    }

    /** Dates narrow the ids to those that were touched in their hours. */
    private List<Object> arguments(Sql sql, long firstId, long lastId) throws SQLException {
        List<Object> arguments = new ArrayList<>(List.of(firstId, lastId));
        if (query.from() != null || query.until() != null) {
            arguments = sql.list(
                            "SELECT MIN(first_id), MAX(last_id) FROM card_hour WHERE since_epoch BETWEEN ? AND ?",
                            row -> new ArrayList<Object>(
                                    List.of(Math.max(firstId, row.getLong(1)), Math.min(lastId, row.getLong(2)))),
                            CardRows.hour(Objects.requireNonNullElse(query.from(), Instant.MIN)),
                            CardRows.hour(Objects.requireNonNullElse(query.until(), Instant.MAX)))
                    .get(0);
        }
        arguments.addAll(values);
        return arguments;
    }

    private void matchStatus() {
        match("status", query.status() == null ? null : CardRows.column(query.status()));
    }

    private void match(String indexedColumn, @Nullable Object value) {
        if (value != null && leadingColumn == null) {
            leadingColumn = indexedColumn;
        }
        require(indexedColumn + " = ?", value);
    }

    private void require(String condition, @Nullable Object value) {
        if (value != null) {
            where.append(" AND ").append(condition);
            values.add(value);
        }
    }
}
