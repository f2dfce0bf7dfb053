package org.cardwright.documents.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cardwright.common.Texts;

/** The row that names a table's columns. */
public final class Header {
    static final int ROWS_SEARCHED = 50;
    private static final Texts TEXTS = Texts.of(Header.class);

    private final Row row;
    private final Map<String, List<Integer>> columns;
    private final Set<Integer> chosen;

    Header(Row row, Map<String, List<Integer>> columns, Set<Integer> chosen) {
        this.row = row;
        this.columns = columns;
        this.chosen = chosen;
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

    /** A column's title in lower case, without accents, spaces or punctuation. */
    public String plainTitle(int column) {
        return Heading.fold(row.cell(column).text());
    }

    /** Whether a person has said what this column holds, or that it is not used. */
    public boolean isChosen(int column) {
        return chosen.contains(column);
    }

    /** The heading under which a column is read. */
    public Optional<String> field(int column) {
        return columns.entrySet().stream()
                .filter(field -> field.getValue().contains(column))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    Row row() {
        return row;
    }

    int[] usedColumns() {
        return columns.values().stream()
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .toArray();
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
