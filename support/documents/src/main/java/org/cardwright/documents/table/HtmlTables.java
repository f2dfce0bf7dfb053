package org.cardwright.documents.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** The tables of a web page, which many systems export under the name .xls. Nothing that it links to is fetched. */
final class HtmlTables {
    private static final int MAX_MEGABYTES = 8;
    private static final int MAX_COLUMNS = 1024;

    private HtmlTables() {}

    static Sheets read(Path file, Charset charset) throws IOException {
        Sheets.requireAtMost(file, MAX_MEGABYTES);
        Sheets sheets = new Sheets(file);
        for (Element table : Jsoup.parse(Files.readString(file, charset)).getElementsByTag("table")) {
            sheets.start(Integer.toString(sheets.all().size() + 1));
            int[] coveredUntilRow = new int[MAX_COLUMNS];
            int number = 0;
            for (Element part : table.children()) {
                for (Element row : part.children()) {
                    if (row.nameIs("tr")) {
                        number++;
                        sheets.add(number, cells(row, number, coveredUntilRow, sheets));
                    }
                }
            }
        }
        return sheets;
    }

    /** A merged cell has its value in its first place and leaves the others empty, as in a workbook. */
    private static List<Cell> cells(Element row, int number, int[] coveredUntilRow, Sheets sheets) {
        List<Cell> cells = new ArrayList<>();
        for (Element cell : row.children()) {
            if (!cell.nameIs("td") && !cell.nameIs("th")) {
                continue;
            }
            while (cells.size() < MAX_COLUMNS && coveredUntilRow[cells.size()] > number) {
                cells.add(Cell.EMPTY);
            }
            for (int i = 0; i < span(cell, "colspan"); i++) {
                sheets.require(cells.size() < MAX_COLUMNS);
                coveredUntilRow[cells.size()] = number + span(cell, "rowspan");
                cells.add(i == 0 ? Cell.ofText(FormulaGuard.remove(cell.text())) : Cell.EMPTY);
            }
        }
        return cells;
    }

    private static int span(Element cell, String attribute) {
        String span = cell.attr(attribute).strip();
        return !span.isEmpty() && span.matches("[1-9]\\d{0,5}") ? Integer.parseInt(span) : 1;
    }
}
