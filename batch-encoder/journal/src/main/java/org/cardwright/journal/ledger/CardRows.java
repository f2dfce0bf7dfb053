package org.cardwright.journal.ledger;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.common.Json;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;

/** Card records as rows of the index. */
final class CardRows {
    private static final TypeReference<Map<String, String>> TEXT_MAP = new TypeReference<>() {};
    private static final List<CardStatus> STATUS_CODES =
            List.of(CardStatus.ENCODED, CardStatus.REJECTED, CardStatus.INTERRUPTED);

    /** A record, and where in the journal its entries start. */
    record Row(CardRecord card, List<Long> offsets) {}

    private CardRows() {}

    static Optional<Row> find(Sql sql, CardKey key) throws SQLException {
        return key.anonymous()
                ? Optional.empty()
                : sql.first(
                        "SELECT * FROM card WHERE uid = ? AND profile = ?",
                        CardRows::row,
                        key.uid().bytes(),
                        key.profile());
    }

    static Optional<CardRecord> find(Sql sql, String profile, Serial serial) throws SQLException {
        return sql.first(
                "SELECT * FROM card WHERE serial = ? AND profile = ?", CardRows::card, column(serial), profile);
    }

    static void write(Sql sql, Row row, boolean replacing) throws SQLException {
        CardRecord card = row.card();
        ByteBuffer offsets = ByteBuffer.allocate(Long.BYTES * row.offsets().size());
        row.offsets().forEach(offsets::putLong);
        sql.update(
                (replacing ? "MERGE" : "INSERT") + " INTO card VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                card.id(),
                card.profile(),
                card.uid().bytes(),
                card.serial().map(CardRows::column).orElse(null),
                column(card.status()),
                card.batch(),
                card.reader(),
                card.actor(),
                card.started(),
                card.time().toEpochMilli(),
                card.reason(),
                card.detail(),
                column(card.notes()),
                offsets.array());
    }

    static Row row(ResultSet row) throws SQLException {
        List<Long> offsets = new ArrayList<>();
        for (ByteBuffer bytes = ByteBuffer.wrap(row.getBytes(14)); bytes.hasRemaining(); ) {
            offsets.add(bytes.getLong());
        }
        return new Row(card(row), offsets);
    }

    static CardRecord card(ResultSet row) throws SQLException {
        return new CardRecord(
                row.getLong(1),
                row.getString(2),
                Uid.of(row.getBytes(3)),
                Optional.ofNullable(row.getObject(4, Long.class)).map(CardRows::serial),
                status(row.getInt(5)),
                row.getString(6),
                row.getString(7),
                row.getString(8),
                row.getObject(9, Instant.class),
                Instant.ofEpochMilli(row.getLong(10)),
                row.getString(11),
                row.getString(12),
                map(row.getString(13)));
    }

    /** Flipping the top bit makes SQL's signed order the serials' unsigned one. */
    static long column(Serial serial) {
        return serial.bits() ^ Long.MIN_VALUE;
    }

    static Serial serial(long column) {
        return new Serial(column ^ Long.MIN_VALUE);
    }

    static byte column(CardStatus status) {
        return (byte) STATUS_CODES.indexOf(status);
    }

    static CardStatus status(int column) {
        return STATUS_CODES.get(column);
    }

    static String column(Map<String, String> values) {
        return values.isEmpty() ? "" : Json.MAPPER.valueToTree(values).toString();
    }

    static Map<String, String> map(String column) throws SQLException {
        try {
            return column.isEmpty() ? Map.of() : Json.MAPPER.readValue(column, TEXT_MAP);
        } catch (JsonProcessingException e) {
            throw new SQLException("A damaged row", e);
        }
    }

    static long hour(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), 3600);
    }
}
