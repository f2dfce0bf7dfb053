package org.cardwright.documents.table;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/** An Excel 97-2003 workbook. No other class names Apache POI, so it is loaded only for such a file. */
final class XlsSheets {
    private static final int MAX_MEGABYTES = 16;

    private XlsSheets() {}

    static Sheets read(Path file, Progress progress) throws IOException {
        Sheets.requireAtMost(file, MAX_MEGABYTES);
        Sheets sheets = new Sheets(file);
        progress.report(0, 0);
        try (InputStream in = Files.newInputStream(file);
                HSSFWorkbook workbook = new HSSFWorkbook(in, false)) {
            for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
                if (workbook.getSheetVisibility(i) == SheetVisibility.VISIBLE) {
                    sheets.start(workbook.getSheetName(i));
                    workbook.getSheetAt(i).forEach(row -> sheets.add(row.getRowNum() + 1, cells(row)));
                }
            }
        } catch (Refusal tooLarge) {
            throw tooLarge;
        } catch (IOException | RuntimeException e) {
            // The library's exceptions are of every type, and may quote the content.
            throw Texts.of(XlsSheets.class).badInput("xls", file);
        }
        return sheets;
    }

    private static List<Cell> cells(org.apache.poi.ss.usermodel.Row row) {
        return IntStream.range(0, row.getLastCellNum())
                .mapToObj(column -> cell(row.getCell(column)))
                .toList();
    }

    private static Cell cell(org.apache.poi.ss.usermodel.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        CellType type = cell.getCellType() == CellType.FORMULA ? cell.getCachedFormulaResultType() : cell.getCellType();
        return switch (type) {
            case STRING -> Cell.ofText(cell.getStringCellValue());
            case BOOLEAN -> Cell.ofText(Boolean.toString(cell.getBooleanCellValue()));
            case ERROR ->
                Cell.ofText(FormulaError.forInt(cell.getErrorCellValue()).getString());
            case NUMERIC ->
                DateUtil.isCellDateFormatted(cell)
                        ? XlsxCells.date(cell.getLocalDateTimeCellValue())
                        : XlsxCells.number(
                                BigDecimal.valueOf(cell.getNumericCellValue()),
                                XlsxCells.isScientific(
                                        cell.getCellStyle().getDataFormat(),
                                        cell.getCellStyle().getDataFormatString()));
            default -> Cell.EMPTY;
        };
    }
}
