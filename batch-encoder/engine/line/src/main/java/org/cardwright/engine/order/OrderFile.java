package org.cardwright.engine.order;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.documents.table.Excerpt;
import org.cardwright.documents.table.Header;
import org.cardwright.documents.table.Row;
import org.cardwright.documents.table.TablePreview;
import org.cardwright.documents.table.TableReader;
import org.cardwright.profiles.Column;

/** Reads and checks the rows of an order's file. */
final class OrderFile {
    private static final Texts TEXTS = Texts.of(OrderFile.class);
    private static final int MAX_WATCHED_COLUMNS = 256;

    private final OrderRules rules;
    private final OrderReading reading;
    private final Header header;
    private final Problems problems;
    private final PackedRows rows;
    private final List<ColumnCells> columns;
    private final UidCells uids;
    private final int uidColumn;
    private final int serialColumn;
    private final int countColumn;
    private final int lastColumn;
    private final Map<Integer, UnusedColumn> unused = new TreeMap<>();
    private final List<Integer> rowsWithoutUid = new ArrayList<>();
    private int watchedColumns;
    private long numbered;
    private boolean anyUid;

    private OrderFile(String name, OrderRules rules, OrderReading reading, Header header) {
        this.rules = rules;
        this.reading = reading;
        this.header = header;
        problems = new Problems(name);
        rows = new PackedRows(rules.columnNames());
        columns = rules.columns().stream()
                .map(column -> new ColumnCells(column, header))
                .toList();
        uids = new UidCells(reading.uids(), rules.uidLengths());
        uidColumn = header.column("uid");
        serialColumn = header.column("serial");
        countColumn = uidColumn < 0 ? header.column("count") : -1;
        lastColumn = lastColumn(header, serialColumn);
    }

    static Order read(Path file, OrderRules rules, OrderReading reading, Progress progress) {
        return read(file, rules, reading, false, progress);
    }

    /** The station wrote this file from an order that was accepted, so nothing in it is in doubt. */
    static Order readKept(Path file, OrderRules rules, Progress progress) {
        Map<String, String> own = rules.columnNames().stream().collect(Collectors.toMap(name -> name, name -> name));
        own.keySet()
                .retainAll(OrderLayouts.preview(file, rules, progress).columns().stream()
                        .map(TablePreview.Column::name)
                        .toList());
        return read(
                file,
                rules,
                new OrderReading(new ColumnChoices(own), Optional.of(UidForm.HEX), Optional.empty()),
                true,
                progress);
    }

    private static Order read(Path file, OrderRules rules, OrderReading reading, boolean kept, Progress progress) {
        String name = String.valueOf(file.getFileName());
        try (TableReader table = TableReader.open(file, OrderHeadings.of(rules), reading.columns(), progress)) {
            OrderFile order = new OrderFile(name, rules, reading, table.header());
            order.requireColumns();
            table.forEach(order::take);
            if (!kept) {
                order.checkForUnlabelledTotal();
            }
            order.finish(name);
            return new Order(
                    name, rules, order.rows, kept ? List.of() : order.notices(table.notices()), order.warnings());
        }
    }

    private static int lastColumn(Header header, int serialColumn) {
        int last = header.column(OrderHeadings.LAST);
        int to = last < 0 ? header.column(OrderHeadings.TO) : -1;
        return to >= 0 && (header.isChosen(to) || OrderHeadings.startsARange(header, serialColumn)) ? to : last;
    }

    private void requireColumns() {
        boolean numbering = reading.firstSerial().isPresent();
        if (numbering && rules.serialIsCardsOwn()) {
            throw TEXTS.badInput("first.own");
        }
        if (!numbering && !rules.serialIsCardsOwn() && uidColumn >= 0 && serialColumn < 0) {
            throw TEXTS.badInput("first.needed", header.rowNumber());
        }
        boolean byUid = numbering || (rules.serialIsCardsOwn() && uidColumn >= 0);
        List<String> missing = Stream.concat(
                        Stream.of(byUid ? "uid" : "serial"),
                        rules.columns().stream().filter(Column::required).map(Column::name))
                .filter(column -> header.column(column) < 0)
                .toList();
        if (!missing.isEmpty()) {
            throw TEXTS.badInput("column.missing", header.rowNumber(), missing);
        }
    }

    private void take(Row row) {
        Optional<Uid> uid = uid(row);
        Optional<Serial> serial =
                reading.firstSerial().map(first -> nextNumber(row, first)).orElseGet(() -> serial(row, uid));
        Map<String, String> values = new HashMap<>();
        for (ColumnCells column : columns) {
            value(row, column.position(), column::clean).ifPresent(value -> values.put(column.name(), value));
        }
        watchUnused(row, uid, serial);
        if (serial.isPresent()) {
            long count = cards(row, serial.get());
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

    /** A column with no title is watched too. */
    private void watchUnused(Row row, Optional<Uid> uid, Optional<Serial> serial) {
        for (; watchedColumns < Math.min(row.width(), MAX_WATCHED_COLUMNS); watchedColumns++) {
            int column = watchedColumns;
            boolean used = column == lastColumn
                    || header.field(column)
                            .filter(field -> !field.equals(OrderHeadings.TO))
                            .isPresent();
            if (!used && !header.isChosen(column)) {
                unused.put(column, new UnusedColumn(column, header, rules.uidLengths()));
            }
        }
        unused.values().forEach(column -> column.sample(row.cell(column.position()), uid, serial));
    }

    private Optional<Serial> nextNumber(Row row, Serial first) {
        if (!row.cell(serialColumn).isEmpty()) {
            throw TEXTS.badInput("first.hasSerials", header.label(serialColumn));
        }
        Values.requireRange(first, ++numbered, rules);
        return Optional.of(first.plus(numbered - 1));
    }

    /** One, or as many as the row's range has. */
    private long cards(Row row, Serial first) {
        Optional<Long> count = countColumn < 0 ? Optional.empty() : value(row, countColumn, cell -> count(cell, first));
        boolean oneCard = !row.cell(uidColumn).isEmpty();
        if (lastColumn < 0 || (oneCard && row.cell(lastColumn).isEmpty())) {
            return count.orElse(1L);
        }
        Optional<Long> span = value(row, lastColumn, cell -> span(cell, first));
        if (span.isPresent() && oneCard && span.get() > 1) {
            problems.add(row.number(), header.label(lastColumn), TEXTS.get("range.withUid"));
            return 1;
        }
        if (span.isPresent() && count.isPresent() && !span.equals(count)) {
            problems.add(
                    row.number(), header.label(countColumn), TEXTS.get("range.disagrees", count.get(), span.get()));
        }
        return span.orElse(1L);
    }

    private long span(Cell cell, Serial first) {
        Serial last = Values.serial(cell, rules.maxSerial());
        if (last.compareTo(first) < 0) {
            throw TEXTS.badInput("range.backwards", last, first);
        }
        long count = last.bits() - first.bits() + 1;
        Values.requireRange(first, count, rules);
        return count;
    }

    private Optional<Uid> uid(Row row) {
        if (row.cell(uidColumn).isEmpty()) {
            if (rowsWithoutUid.size() < Problems.MAX) {
                rowsWithoutUid.add(row.number());
            }
            return Optional.empty();
        }
        anyUid = true;
        Optional<Uid> uid = value(row, uidColumn, cell -> uids.read(cell, row.number()));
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

    /** A last serial that is the number of rows above it, and lies below all of them. */
    private void checkForUnlabelledTotal() {
        int above = rows.size() - 1;
        if (!anyUid
                && above > 1
                && rows.serial(above) == above
                && IntStream.range(0, above)
                        .allMatch(index -> Long.compareUnsigned(rows.serial(index), above + 1L) > 0)) {
            problems.add(rows.get(above).sourceRow(), header.label(serialColumn), TEXTS.get("serial.likeTotal", above));
        }
    }

    /** Under a title that we do not know, UIDs would be left aside and the serials go to the wrong cards. */
    private void checkUnused() {
        for (UnusedColumn column : unused.values()) {
            String label = header.label(column.position());
            if (column.looksLikeUids(anyUid)) {
                problems.add(header.rowNumber(), label, TEXTS.get("uid.unnamed"));
            } else if (column.looksLikeSerials() || (isOpenRange() && column.holdsNumbers())) {
                problems.add(header.rowNumber(), label, TEXTS.get("serial.unnamed"));
            }
        }
    }

    private List<Message> notices(List<Message> ofTable) {
        List<Message> notices = new ArrayList<>(ofTable);
        Set<Integer> ignored = new TreeSet<>(header.otherColumns());
        ignored.addAll(unused.keySet().stream()
                .filter(column -> header.field(column).isPresent())
                .toList());
        if (uidColumn >= 0 && !rules.columnNames().contains("count")) {
            IntStream.range(0, watchedColumns)
                    .filter(column -> header.field(column).equals(Optional.of("count")))
                    .forEach(ignored::add);
        }
        if (!ignored.isEmpty()) {
            notices.add(TEXTS.get("ignored", ignored.stream().map(header::label).toList()));
        }
        if (!reading.columns().fields().isEmpty()) {
            notices.add(TEXTS.get(
                    "mapped",
                    reading.columns().fields().entrySet().stream()
                            .map(choice -> choice.getValue() + "=" + Excerpt.of(choice.getKey()))
                            .toList()));
        }
        reading.uids()
                .filter(form -> anyUid && form != UidForm.HEX)
                .ifPresent(form -> notices.add(
                        TEXTS.get("form.used", form.title(), rows.get(0).uid().orElseThrow())));
        return notices;
    }

    private List<Message> warnings() {
        List<Message> warnings = new ArrayList<>();
        if (isOpenRange() && !anyUid) {
            warnings.add(TEXTS.get("range.open", header.label(serialColumn)));
        }
        unused.values().stream()
                .filter(UnusedColumn::looksLikeNames)
                .forEach(column -> warnings.add(TEXTS.get("names.unused", header.label(column.position()))));
        return warnings;
    }

    private boolean isOpenRange() {
        return OrderHeadings.startsARange(header, serialColumn) && countColumn < 0 && lastColumn < 0;
    }

    private void finish(String name) {
        checkUnused();
        uids.checkByteOrder(problems, header.label(uidColumn));
        if (anyUid || reading.firstSerial().isPresent()) {
            rowsWithoutUid.forEach(row -> problems.add(row, header.label(uidColumn), TEXTS.get("uid.missing")));
        }
        problems.refuseIfAny();
        if (rows.size() == 0) {
            throw TEXTS.badInput("noRows", name);
        }
    }
}
