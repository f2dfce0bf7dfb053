package org.cardwright.engine.order;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.Header;
import org.cardwright.documents.table.Heading;
import org.cardwright.documents.table.Row;
import org.cardwright.documents.table.TableReader;
import org.cardwright.profiles.Column;

/** Reads and checks the rows of an order's file. */
final class OrderFile {
    private static final Texts TEXTS = Texts.of(OrderFile.class);
    private static final Pattern LIKE_A_UID = Pattern.compile("(?i)(0x)?04([ :-]?[0-9a-f]{2}){6}");
    private static final List<Heading> HEADINGS = List.of(
            Heading.of(
                    "uid",
                    "CSN",
                    "card UID",
                    "chip UID",
                    "UID hex",
                    "chip ID",
                    "card serial number",
                    "UID de la tarjeta",
                    "UID del chip",
                    "UID do cartão",
                    "UID do chip",
                    "número físico"),
            Heading.of(
                    "serial",
                    "serial number",
                    "serial no",
                    "logical number",
                    "card number",
                    "folio",
                    "número lógico",
                    "número de serie",
                    "nº de serie",
                    "n° de serie",
                    "núm. de serie",
                    "número serial",
                    "serie",
                    "número de tarjeta",
                    "número do cartão",
                    "first serial",
                    "first",
                    "folio inicial",
                    "primer folio",
                    "serie inicial",
                    "serial inicial"),
            Heading.of("count", "quantity", "cantidad", "quantidade"));

    private final OrderRules rules;
    private final Header header;
    private final Problems problems;
    private final PackedRows rows;
    private final List<ColumnCells> columns;
    private final int uidColumn;
    private final int serialColumn;
    private final int countColumn;
    private final List<Integer> rowsWithoutUid = new ArrayList<>();
    private boolean firstRow = true;
    private boolean anyUid;

    private OrderFile(String name, OrderRules rules, Header header) {
        this.rules = rules;
        this.header = header;
        problems = new Problems(name);
        rows = new PackedRows(rules.columnNames());
        columns = rules.columns().stream()
                .map(column -> new ColumnCells(column, header))
                .toList();
        uidColumn = header.column("uid");
        serialColumn = header.column("serial");
        countColumn = uidColumn < 0 ? header.column("count") : -1;
    }

    static Order read(Path file, OrderRules rules, Progress progress) {
        String name = String.valueOf(file.getFileName());
        List<Heading> headings = new ArrayList<>(HEADINGS);
        headings.addAll(
                2,
                rules.columns().stream()
                        .map(column -> new Heading(column.name(), column.aliases()))
                        .toList());
        try (TableReader table = TableReader.open(file, headings, progress)) {
            OrderFile reading = new OrderFile(name, rules, table.header());
            reading.requireColumns();
            table.forEach(reading::take);
            reading.finish(name);
            List<Message> notices = new ArrayList<>(table.notices());
            List<String> ignored = table.header().otherColumns().stream()
                    .map(table.header()::label)
                    .toList();
            if (!ignored.isEmpty()) {
                notices.add(TEXTS.get("ignored", ignored));
            }
            return new Order(name, rules, reading.rows, notices);
        }
    }

    private void requireColumns() {
        List<String> missing = Stream.concat(
                        rules.serialIsCardsOwn() && uidColumn >= 0 ? Stream.empty() : Stream.of("serial"),
                        rules.columns().stream().filter(Column::required).map(Column::name))
                .filter(column -> header.column(column) < 0)
                .toList();
        if (!missing.isEmpty()) {
            throw TEXTS.badInput("column.missing", header.rowNumber(), missing);
        }
    }

    private void take(Row row) {
        if (firstRow && uidColumn < 0) {
            refuseUnnamedUids(row);
        }
        firstRow = false;
        Optional<Uid> uid = uid(row);
        Optional<Serial> serial = serial(row, uid);
        Map<String, String> values = new HashMap<>();
        for (ColumnCells column : columns) {
            value(row, column.position(), column::clean).ifPresent(value -> values.put(column.name(), value));
        }
        if (serial.isPresent()) {
            long count = countColumn < 0
                    ? 1
                    : value(row, countColumn, cell -> count(cell, serial.get())).orElse(1L);
            for (long i = 0; i < count && isNew(row, serial.get().plus(i)); i++) {
                Serial next = serial.get().plus(i);
                rows.add(
                        row.number(),
                        rules.serialIsCardsOwn() && uid.isEmpty() ? rules.ownUid(next) : uid,
                        next,
                        values);
            }
        }
    }

    /** Under a heading that we do not know, the UIDs would be left aside and the serials go to the wrong cards. */
    private void refuseUnnamedUids(Row row) {
        for (int column : header.otherColumns()) {
            if (LIKE_A_UID.matcher(row.cell(column).text()).matches()) {
                problems.add(header.rowNumber(), header.label(column), TEXTS.get("uid.unnamed"));
            }
        }
    }

    private Optional<Uid> uid(Row row) {
        if (row.cell(uidColumn).isEmpty()) {
            if (rowsWithoutUid.size() < Problems.MAX) {
                rowsWithoutUid.add(row.number());
            }
            return Optional.empty();
        }
        anyUid = true;
        Optional<Uid> uid = value(row, uidColumn, cell -> Values.uid(cell, rules.uidLengths()));
        Optional<OrderRow> earlier = uid.flatMap(rows::find);
        if (earlier.isPresent()) {
            problems.add(
                    row.number(),
                    header.label(uidColumn),
                    TEXTS.get("uid.repeated", uid.get(), earlier.get().sourceRow()));
            return Optional.empty();
        }
        return uid;
    }

    private Optional<Serial> serial(Row row, Optional<Uid> uid) {
        Optional<Serial> own = rules.ownSerial(uid);
        if (rules.serialIsCardsOwn()
                && !row.cell(uidColumn).isEmpty()
                && row.cell(serialColumn).isEmpty()) {
            return own;
        }
        Optional<Serial> given = value(row, serialColumn, cell -> Values.serial(cell, rules.maxSerial()));
        if (own.isPresent() && given.isPresent() && !own.equals(given)) {
            problems.add(row.number(), header.label(serialColumn), TEXTS.get("serial.notOwn", given.get(), own.get()));
        }
        return given;
    }

    private long count(Cell cell, Serial first) {
        long count = Values.serial(cell, new Serial(Order.MAX_ROWS)).bits();
        Values.requireRange(first, count, rules);
        return count;
    }

    private boolean isNew(Row row, Serial serial) {
        Optional<OrderRow> earlier = rows.find(serial);
        earlier.ifPresent(other -> problems.add(
                row.number(), header.label(serialColumn), TEXTS.get("serial.repeated", serial, other.sourceRow())));
        return earlier.isEmpty();
    }

    private <T> Optional<T> value(Row row, int column, Function<Cell, T> parse) {
        try {
            return Optional.of(parse.apply(row.cell(column)));
        } catch (Refusal refusal) {
            problems.add(row.number(), header.label(column), refusal.message());
            return Optional.empty();
        }
    }

    private void finish(String name) {
        if (anyUid) {
            rowsWithoutUid.forEach(row -> problems.add(row, header.label(uidColumn), TEXTS.get("uid.missing")));
        }
        problems.refuseIfAny();
        if (rows.size() == 0) {
            throw TEXTS.badInput("noRows", name);
        }
    }
}
