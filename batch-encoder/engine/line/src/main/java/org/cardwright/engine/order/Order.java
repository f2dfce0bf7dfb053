package org.cardwright.engine.order;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.documents.table.TableWriter;
import org.cardwright.profiles.Column;

/** The cards to make, with no UID or serial twice. Immutable, and safe for many threads. */
public final class Order {
    public static final int MAX_ROWS = 2_000_000;

    private static final Texts TEXTS = Texts.of(Order.class);
    private static final int BATCH_DIGITS = 12;

    private final String name;
    private final PackedRows rows;
    private final List<Message> notices;
    private final List<Message> warnings;
    private final List<String> personal;
    private final List<Message> summary;
    private final Bytes digest;

    Order(String name, OrderRules rules, PackedRows rows, List<Message> notices, List<Message> warnings) {
        this.warnings = List.copyOf(warnings);
        personal = rules.columns().stream()
                .filter(Column::personal)
                .map(Column::name)
                .toList();
        this.name = name;
        this.rows = rows;
        this.notices = List.copyOf(notices);
        summary = SerialRanges.describe(IntStream.range(0, rows.size()).mapToLong(rows::serial));
        digest = rows.digest();
    }

    /**
     * Reads a table. {@link EarlierBatches} makes the one check that needs a journal.
     *
     * @throws OrderRefusal with the rows at fault
     */
    public static Order read(Path file, OrderRules rules, Progress progress) {
        return read(file, rules, OrderReading.PLAIN, progress);
    }

    /** The same, with what a person has said about the file. */
    public static Order read(Path file, OrderRules rules, OrderReading reading, Progress progress) {
        return OrderFile.read(file, rules, reading, progress);
    }

    /** Takes back what {@link #writeCsv} wrote, without raising again the doubts that were settled. */
    public static Order readKept(Path file, OrderRules rules, Progress progress) {
        return OrderFile.readKept(file, rules, progress);
    }

    /** Serials that are given to cards as they come. */
    public static Order range(Serial first, int count, OrderRules rules) {
        return generate(
                first + "+" + count, first, count, rules, index -> rules.ownUid(first.plus(index)), index -> Map.of());
    }

    /** Consecutive serials, or the cards' own, with made-up UIDs and values, which are checked as a file's would be. */
    public static Order generate(
            String name,
            Serial first,
            int count,
            OrderRules rules,
            IntFunction<Optional<Uid>> uids,
            IntFunction<Map<String, String>> values) {
        Values.requireRange(first, count, rules);
        PackedRows rows = new PackedRows(rules.columnNames());
        for (int index = 0; index < count; index++) {
            Optional<Uid> uid = uids.apply(index);
            if (uid.flatMap(rows::find).isPresent()) {
                throw new IllegalArgumentException("UID " + uid.get() + " was generated twice");
            }
            Map<String, String> given = values.apply(index);
            Map<String, String> row = new HashMap<>();
            for (Column column : rules.columns()) {
                try {
                    row.put(column.name(), column.normalize(given.getOrDefault(column.name(), "")));
                } catch (Refusal refusal) {
                    throw TEXTS.badInput("generated.column", column.name(), refusal.message());
                }
            }
            rows.add(index + 1, uid, rules.ownSerial(uid).orElse(first.plus(index)), row);
        }
        return new Order(name, rules, rows, List.of(), List.of());
    }

    /** What people call it, such as its file's name. */
    public String name() {
        return name;
    }

    public int size() {
        return rows.size();
    }

    /** Either every row has a UID or none has. */
    public boolean hasUids() {
        return rows.hasUids();
    }

    public OrderRow row(int index) {
        return rows.get(index);
    }

    public Stream<OrderRow> rows() {
        return IntStream.range(0, size()).mapToObj(rows::get);
    }

    public Optional<OrderRow> find(Uid uid) {
        return rows.find(uid);
    }

    public Optional<OrderRow> find(Serial serial) {
        return rows.find(serial);
    }

    /** What was assumed or left aside in reading the file. */
    public List<Message> notices() {
        return notices;
    }

    /** What is probably a mistake, and must be shown so that it cannot be missed. */
    public List<Message> warnings() {
        return warnings;
    }

    /** The number of cards, the ranges of their serials, and the gaps between those. */
    public List<Message> summary() {
        return summary;
    }

    /** SHA-256 of the content, the same however the file was saved, named or sorted. */
    public Bytes digest() {
        return digest;
    }

    /** The batch that this order is under a profile: running it again resumes that batch. */
    public String batchId(String profile) {
        return profile + "-" + digest.toString().substring(0, BATCH_DIGITS).toLowerCase(Locale.ROOT);
    }

    /** Refuses the order with every row for which the check throws a {@link Refusal} that is the row's fault. */
    public void requireEach(Progress progress, Consumer<OrderRow> check) {
        Problems problems = new Problems(name);
        rows().forEach(row -> {
            progress.report(row.index(), size());
            try {
                check.accept(row);
            } catch (Refusal refusal) {
                if (refusal.kind() == Refusal.Kind.NOT_READY) {
                    throw refusal;
                }
                problems.add(row.sourceRow(), "", refusal.message());
            }
        });
        problems.refuseIfAny();
    }

    /** Whether any row has a value in a column that is about a person. */
    public boolean hasHolderData() {
        return !personal.isEmpty() && rows().anyMatch(row -> personal.stream().anyMatch(row.columns()::containsKey));
    }

    /** Clean CSV, which {@link #read} takes back. */
    public void writeCsv(OutputStream out) throws IOException {
        TableWriter writer = TableFormat.CSV.writer(
                out,
                Stream.concat(Stream.of("uid", "serial"), rows.columns().stream())
                        .toList());
        for (int index = 0; index < size(); index++) {
            OrderRow row = row(index);
            List<String> values = new ArrayList<>(List.of(
                    row.uid().map(Uid::toString).orElse(""), row.serial().toString()));
            rows.columns().forEach(column -> values.add(row.columns().getOrDefault(column, "")));
            writer.row(values);
        }
        writer.finish();
    }
}
