package org.cardwright.documents.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.common.Texts;

/** The visible sheets of a workbook that is read whole, within a limit. */
final class Sheets {
    private static final int MAX_CELLS = 2_000_000;
    private static final int MAX_CHARACTERS = 64 << 20;

    record Sheet(String name, List<Row> rows) {}

    private final Path file;
    private final List<Sheet> sheets = new ArrayList<>();
    private long cells;
    private long characters;

    Sheets(Path file) {
        this.file = file;
    }

    static void requireAtMost(Path file, int megabytes) throws IOException {
        if (Files.size(file) > (long) megabytes << 20) {
            throw Texts.of(Sheets.class).badInput("sheets.megabytes", file, megabytes);
        }
    }

    void start(String name) {
        sheets.add(new Sheet(name, new ArrayList<>()));
    }

    void add(int number, List<Cell> values) {
        Row row = new Row(number, values);
        cells += values.size();
        characters += values.stream().mapToLong(cell -> cell.text().length()).sum();
        require(cells <= MAX_CELLS && characters <= MAX_CHARACTERS);
        if (row.width() > 0) {
            sheets.get(sheets.size() - 1).rows().add(row);
        }
    }

    void require(boolean withinLimits) {
        if (!withinLimits) {
            throw Texts.of(Sheets.class).badInput("xlsx.tooLarge", file);
        }
    }

    List<Sheet> all() {
        return sheets;
    }
}
