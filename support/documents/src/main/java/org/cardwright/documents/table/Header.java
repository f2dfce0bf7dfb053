package org.cardwright.documents.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cardwright.common.Texts;

/** The row that names a table's columns. */
public final class Header {
    static final int ROWS_SEARCHED = 50;
    private static final Texts TEXTS = Texts.of(Header.class);

    private final Row row;
    private final Map<String, List<Integer>> columns = new LinkedHashMap<>();

    private Header(Row row, Map<String, String> names) {
        this.row = row;
        for (int i = 0; i < row.cells().size(); i++) {
            String name = row.cell(i).isEmpty()
                    ? null
                    : names.get(Heading.fold(row.cell(i).text()));
            if (name != null) {
                columns.computeIfAbsent(name, unused -> new ArrayList<>()).add(i);
            }
        }
    }

    /** The first of the top rows that has the most headings: a title above it may happen to have one. */
    static Optional<Header> find(Iterator<Row> rows, List<Heading> headings) {
        if (headings.isEmpty()) {
            int width = rows.hasNext() ? rows.next().cells().size() : 0;
            return Optional.of(new Header(new Row(0, Collections.nCopies(width, Cell.EMPTY)), Map.of()));
        }
        Map<String, String> names = new HashMap<>();
        headings.forEach(
                heading -> heading.spellings().forEach(spelling -> names.putIfAbsent(spelling, heading.name())));
        Header best = null;
        for (int i = 0; i < ROWS_SEARCHED && rows.hasNext(); i++) {
            Header candidate = new Header(rows.next(), names);
            if (candidate.found() > (best == null ? 0 : best.found())) {
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The heading's column, counted from 0, or -1. Refuses if two columns could be meant. */
    public int column(String heading) {
        List<Integer> found = columns.getOrDefault(heading, List.of(-1));
        if (found.size() > 1) {
            throw TEXTS.badInput("header.twice", row.number(), label(found.get(0)), label(found.get(1)), heading);
        }
        return found.get(0);
    }

    /** A column as a person finds it, such as {@code B (Folio)}. */
    public String label(int column) {
        if (column < 0) {
            return "-";
        }
        String title = row.cell(column).text();
        return letters(column) + (title.isEmpty() ? "" : " (" + Excerpt.of(title) + ")");
    }

    /** The columns that have a title which is none of the headings. */
    public List<Integer> otherColumns() {
        return IntStream.range(0, width())
                .filter(column -> !row.cell(column).isEmpty())
                .boxed()
                .filter(column -> columns.values().stream().noneMatch(found -> found.contains(column)))
                .toList();
    }

    public int rowNumber() {
        return row.number();
    }

    int found() {
        return columns.size();
    }

    int width() {
        return row.cells().size();
    }

    static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
