package org.cardwright.documents.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Text in columns: key-value lines and tables. */
final class Grid {
    private static final float LABEL_WIDTH = 140;
    private static final float PADDING = 4;
    private static final float RULE_INK = 0.8f;
    /** A taller row may be split between pages. */
    private static final int LINES_KEPT_TOGETHER = 12;

    private final Pages pages;
    private final float[] widths;
    private final List<String> header;

    private Grid(Pages pages, float[] widths, List<String> header) {
        this.pages = pages;
        this.widths = widths;
        this.header = header;
    }

    static void fact(Pages pages, String label, String value, Style valueStyle) throws IOException {
        new Grid(pages, new float[] {LABEL_WIDTH, Pages.WIDTH - LABEL_WIDTH}, List.of())
                .row(List.of(label, value), column -> column == 0 ? Style.LABEL : valueStyle, false);
        pages.down(PADDING);
    }

    static void table(Pages pages, List<String> header, List<List<String>> rows) throws IOException {
        Grid grid = new Grid(pages, widths(pages.type, header, rows), header);
        pages.need(4 * Style.CELL.leading());
        grid.header();
        for (List<String> row : rows) {
            grid.row(row, column -> Style.CELL, true);
            grid.rule(0.4f, RULE_INK);
        }
        pages.down(Pages.GAP);
    }

    private void header() throws IOException {
        row(header, column -> Style.COLUMN, false);
        rule(0.8f, 0);
    }

    private void rule(float thickness, float ink) throws IOException {
        pages.box(0, PADDING / 2, Pages.WIDTH, thickness, ink);
        pages.down(1.5f * PADDING);
    }

    private void row(List<String> cells, IntFunction<Style> styles, boolean underHeader) throws IOException {
        List<List<String>> wrapped = new ArrayList<>();
        for (int column = 0; column < cells.size(); column++) {
            wrapped.add(pages.type.wrap(cells.get(column), styles.apply(column), widths[column] - PADDING));
        }
        int height = wrapped.stream().mapToInt(List::size).max().orElse(0);
        float leading = styles.apply(0).leading();
        for (int line = 0; line < height; line++) {
            if (pages.need(leading * (line == 0 ? Math.min(height, LINES_KEPT_TOGETHER) : 1)) && underHeader) {
                header();
            }
            float x = 0;
            for (int column = 0; column < cells.size(); column++) {
                if (line < wrapped.get(column).size()) {
                    pages.text(x, wrapped.get(column).get(line), styles.apply(column));
                }
                x += widths[column];
            }
            pages.down(leading);
        }
    }

    /** Narrow columns get all that they want; the wide ones share the rest equally, and wrap. */
    private static float[] widths(Typesetter type, List<String> header, List<List<String>> rows) throws IOException {
        float[] widths = new float[header.size()];
        for (int column = 0; column < widths.length; column++) {
            widths[column] = type.width(header.get(column), Style.COLUMN);
            for (List<String> row : rows) {
                widths[column] = Math.max(widths[column], type.width(row.get(column), Style.CELL));
            }
            widths[column] += 3 * PADDING;
        }
        List<Integer> narrowestFirst = IntStream.range(0, widths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> widths[column]))
                .toList();
        float room = Pages.WIDTH;
        int waiting = widths.length;
        for (int column : narrowestFirst) {
            widths[column] = Math.min(widths[column], room / waiting--);
            room -= widths[column];
        }
        for (int column = 0; column < widths.length; column++) {
            widths[column] += room / widths.length;
        }
        return widths;
    }
}
