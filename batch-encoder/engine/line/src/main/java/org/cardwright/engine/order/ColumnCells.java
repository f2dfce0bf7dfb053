package org.cardwright.engine.order;

import java.util.HashMap;
import java.util.Map;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.Header;
import org.cardwright.profiles.Column;

/** Cleans the cells of one of a profile's columns. Dates, amounts and types repeat down a file, so each is cleaned once. */
final class ColumnCells {
    private static final Texts TEXTS = Texts.of(ColumnCells.class);
    private static final int MOST_REMEMBERED = 4096;

    private final Column column;
    private final int position;
    private final Map<Cell, String> cleaned = new HashMap<>();

    ColumnCells(Column column, Header header) {
        this.column = column;
        this.position = header.column(column.name());
    }

    String name() {
        return column.name();
    }

    /** In the file; negative if it has no such column. */
    int position() {
        return position;
    }

    /** Refuses a cell that does not fit, each time it comes. */
    String clean(Cell cell) {
        String known = cleaned.get(cell);
        if (known != null) {
            return known;
        }
        Values.requireUndamaged(cell);
        if (cell.number() && column.type().isIdentifier()) {
            throw TEXTS.badInput("identifier.number");
        }
        String clean = column.normalize(cell.text());
        if (cleaned.size() < MOST_REMEMBERED) {
            cleaned.put(cell, clean);
        }
        return clean;
    }
}
