package org.cardwright.engine.order;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Progress;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.documents.table.TablePreview;
import org.cardwright.engine.home.Home;

/** The columns that were chosen for each card maker's files. A maker is known by the titles of its header. */
public final class OrderLayouts {
    private static final int FORMAT = 1;

    record Layout(int format, Map<String, String> fields) {}

    private final Path folder;

    public OrderLayouts(Home home) {
        folder = home.subfolder("order-layouts");
    }

    /** The fields to which a person may map an order's columns. */
    public static List<String> fields(OrderRules rules) {
        return Stream.concat(Stream.of("uid", "serial", OrderHeadings.LAST, "count"), rules.columnNames().stream())
                .distinct()
                .toList();
    }

    public static TablePreview preview(Path file, OrderRules rules, Progress progress) {
        return TablePreview.of(file, OrderHeadings.of(rules), progress);
    }

    /** An empty workbook whose columns are formatted as text, so that no digit is lost. The stream is left open. */
    public static void writeTemplate(OrderRules rules, OutputStream out) throws IOException {
        TableFormat.XLSX
                .writer(
                        out,
                        Stream.concat(Stream.of("uid", "serial"), rules.columnNames().stream())
                                .toList())
                .finish();
    }

    public ColumnChoices remembered(TablePreview table, OrderRules rules) {
        Path file = file(table, rules);
        return Files.exists(file)
                ? new ColumnChoices(Json.load(file, Layout.class, FORMAT).fields())
                : ColumnChoices.NONE;
    }

    public void remember(TablePreview table, OrderRules rules, ColumnChoices choices) {
        Json.store(file(table, rules), new Layout(FORMAT, choices.fields()));
    }

    private Path file(TablePreview table, OrderRules rules) {
        String layout = table.columns().stream().map(TablePreview.Column::name).toList() + "\n" + fields(rules);
        return folder.resolve(Bytes.hex(Bytes.sha256().digest(layout.getBytes(StandardCharsets.UTF_8))) + ".json");
    }
}
