package org.cardwright.documents.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cardwright.common.Texts;

/** Finds the header among a table's top rows, by the known headings and a person's choices. */
final class HeaderSearch {
    private static final Texts TEXTS = Texts.of(HeaderSearch.class);

    /** Of two columns for one field, the lower rank is taken. */
    private record Meaning(String field, int rank) {}

    private static final int CHOSEN = -1;

    private final Map<String, Meaning> known = new HashMap<>();
    private final Map<String, String> chosen = new LinkedHashMap<>();

    HeaderSearch(List<Heading> headings, ColumnChoices choices) {
        Map<String, Integer> ranks = new LinkedHashMap<>();
        for (Heading heading : headings) {
            Meaning meaning = new Meaning(heading.name(), ranks.merge(heading.name(), 1, Integer::sum));
            heading.spellings().forEach(spelling -> known.putIfAbsent(spelling, meaning));
        }
        choices.fields().forEach((column, field) -> {
            Meaning meaning = known.get(Heading.fold(field));
            if (field.equalsIgnoreCase(ColumnChoices.IGNORE)) {
                chosen.put(column, ColumnChoices.IGNORE);
            } else if (meaning != null) {
                chosen.put(column, meaning.field());
            } else {
                throw TEXTS.badInput("choice.field", Excerpt.of(field), List.copyOf(ranks.keySet()));
            }
        });
    }

    static HeaderSearch none() {
        return new HeaderSearch(List.of(), ColumnChoices.NONE);
    }

    /** The first of the top rows that has the most headings: a title above it may happen to have one. */
    Optional<Header> find(Iterator<Row> rows) {
        List<Row> top = new ArrayList<>();
        while (top.size() < Header.ROWS_SEARCHED && rows.hasNext()) {
            top.add(rows.next());
        }
        if (known.isEmpty()) {
            int[] widths = top.stream().mapToInt(Row::width).sorted().toArray();
            int usual = widths.length == 0 ? 0 : widths[widths.length / 2];
            return Optional.of(new Header(new Row(0, Collections.nCopies(usual, Cell.EMPTY)), Map.of(), Set.of()));
        }
        Row best = null;
        int bestScore = 0;
        for (Row row : top) {
            int score = score(row);
            if (score > bestScore) {
                best = row;
                bestScore = score;
            }
        }
        return Optional.ofNullable(best).map(this::header);
    }

    /** A choice that names no column is a mistake, and must not be passed over. */
    void requireChoicesIn(Header header) {
        for (String column : chosen.keySet()) {
            if (columnsNamed(column, header.row()).isEmpty()) {
                throw TEXTS.badInput("choice.column", Excerpt.of(column), header.rowNumber());
            }
        }
    }

    private int score(Row row) {
        Map<Integer, Meaning> meanings = byTitle(row);
        int fields =
                (int) meanings.values().stream().map(Meaning::field).distinct().count();
        if (fields == 0) {
            return 0;
        }
        boolean usualWord = meanings.values().stream().anyMatch(meaning -> meaning.rank() <= 1);
        return 4 * fields + (row.isWordsOnly() ? 2 : 0) + (usualWord ? 1 : 0);
    }

    private Map<Integer, Meaning> byTitle(Row row) {
        Map<Integer, Meaning> meanings = new TreeMap<>();
        for (int i = 0; i < row.width(); i++) {
            Meaning meaning = row.cell(i).isEmpty()
                    ? null
                    : known.get(Heading.fold(row.cell(i).text()));
            if (meaning != null) {
                meanings.put(i, meaning);
            }
        }
        chosen.forEach((title, field) ->
                titled(title, row).forEach(column -> meanings.put(column, new Meaning(field, CHOSEN))));
        return meanings;
    }

    private Header header(Row row) {
        Map<Integer, Meaning> meanings = byTitle(row);
        chosen.forEach((name, field) ->
                columnsNamed(name, row).forEach(column -> meanings.put(column, new Meaning(field, CHOSEN))));
        Map<String, Integer> ranks = new HashMap<>();
        meanings.values().forEach(meaning -> ranks.merge(meaning.field(), meaning.rank(), Math::min));
        Map<String, List<Integer>> columns = new LinkedHashMap<>();
        Set<Integer> settled = new HashSet<>();
        meanings.forEach((column, meaning) -> {
            int rank = ranks.getOrDefault(meaning.field(), 0);
            if (rank == CHOSEN) {
                settled.add(column);
            }
            if (rank == meaning.rank() && !meaning.field().equals(ColumnChoices.IGNORE)) {
                columns.computeIfAbsent(meaning.field(), unused -> new ArrayList<>())
                        .add(column);
            }
        });
        return new Header(row, columns, settled);
    }

    private static List<Integer> columnsNamed(String name, Row row) {
        List<Integer> titled = titled(name, row);
        return titled.isEmpty()
                ? IntStream.range(0, row.cells().size() + 1)
                        .filter(column -> Header.letters(column).equals(name))
                        .boxed()
                        .toList()
                : titled;
    }

    private static List<Integer> titled(String title, Row row) {
        String folded = Heading.fold(title);
        return IntStream.range(0, row.width())
                .filter(column -> folded.isEmpty()
                        ? row.cell(column).text().equals(title)
                        : Heading.fold(row.cell(column).text()).equals(folded))
                .boxed()
                .toList();
    }
}
