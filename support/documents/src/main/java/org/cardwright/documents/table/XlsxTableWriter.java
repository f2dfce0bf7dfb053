package org.cardwright.documents.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cardwright.common.Product;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Every cell is text. Rows that do not fit a sheet go on in the next, under the header again. */
final class XlsxTableWriter implements TableWriter {
    private static final int ROWS_PER_FLUSH = 1000;
    private static final int COLUMN_WIDTH = 24;
    private static final String TEXT_FORMAT = "@";

    private final Workbook workbook;
    private final List<String> columns;
    private Worksheet sheet;
    private int sheets;
    private int row;

    XlsxTableWriter(OutputStream out, List<String> columns) {
        this.columns = columns;
        workbook = new Workbook(out, Product.NAME, null);
        sheet = newSheet();
    }

    @Override
    public void row(List<String> values) throws IOException {
        if (++row == Worksheet.MAX_ROWS) {
            sheet.finish();
            sheet = newSheet();
            row = 1;
        }
        for (int column = 0; column < values.size(); column++) {
            if (!values.get(column).isEmpty()) {
                sheet.inlineString(row, column, values.get(column));
            }
        }
        if (row % ROWS_PER_FLUSH == 0) {
            sheet.flush();
        }
    }

    @Override
    public void finish() throws IOException {
        workbook.finish();
    }

    private Worksheet newSheet() {
        Worksheet next = workbook.newWorksheet(Product.NAME + " " + ++sheets);
        next.freezePane(0, 1);
        for (int column = 0; column < columns.size(); column++) {
            next.width(column, COLUMN_WIDTH);
            next.style(column).format(TEXT_FORMAT).set();
            next.inlineString(0, column, columns.get(column));
            next.style(0, column).bold().set();
        }
        return next;
    }
}
