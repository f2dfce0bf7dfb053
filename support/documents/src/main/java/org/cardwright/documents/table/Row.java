package org.cardwright.documents.table;

import java.util.List;

/** A row that is not blank, with its number as a spreadsheet shows it. */
public record Row(int number, List<Cell> cells) {
    /** An empty cell if the row ends before this column, or the column is -1. */
    public Cell cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    /** True for a title or a header, which holds no number, date or UID. */
    public boolean isWordsOnly() {
        return cells.stream().noneMatch(Cell::isFigure);
    }

    /** One past the last column that has a value. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
