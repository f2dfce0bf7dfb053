package org.cardwright.documents.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;

/** A table's first rows, from which a person says what its columns hold. */
public record TablePreview(List<Column> columns, List<Row> rows) {
    private static final int ROWS = 5;
    private static final int MAX_COLUMNS = 100;

    /**
     * One column of the file.
     *
     * @param name by which a choice names it: its title, or its letter if that would not tell it from the others
     * @param field what its title is taken to mean; empty if nothing
     */
    public record Column(String name, String field) {}

    public static TablePreview of(Path file, List<Heading> headings, Progress progress) {
        try (TableReader table = TableReader.openWithOptionalHeader(file, headings, ColumnChoices.NONE, progress)) {
            Header header = table.header();
            Row titles = null;
            List<Row> rows = new ArrayList<>();
            for (Iterator<Row> all = table.everyRow(); rows.size() < ROWS && all.hasNext(); ) {
                Row row = all.next();
                if (titles != null) {
                    rows.add(row);
                } else if (header.rowNumber() == 0
                        ? row.width() >= header.width()
                        : row.number() == header.rowNumber()) {
                    titles = row;
                }
            }
            if (titles == null || (header.rowNumber() == 0 && !titles.isWordsOnly())) {
                throw Texts.of(TablePreview.class).badInput("preview.noHeader", file);
            }
            return new TablePreview(columns(titles, header, rows), rows);
        }
    }

    private static List<Column> columns(Row titles, Header header, List<Row> rows) {
        int width = Math.min(MAX_COLUMNS, rows.stream().mapToInt(Row::width).reduce(titles.width(), Math::max));
        List<String> folded = IntStream.range(0, width)
                .mapToObj(column -> Heading.fold(titles.cell(column).text()))
                .toList();
        return IntStream.range(0, width)
                .mapToObj(column -> new Column(
                        titles.cell(column).isEmpty() || Collections.frequency(folded, folded.get(column)) > 1
                                ? Header.letters(column)
                                : titles.cell(column).text(),
                        header.field(column).orElse("")))
                .toList();
    }
}
