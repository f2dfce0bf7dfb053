package org.cardwright.documents.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The one visible sheet of a workbook that has the headings. */
final class XlsxSource implements RowSource {
    private static final Texts TEXTS = Texts.of(XlsxSource.class);

    private record Candidate(Sheet sheet, Header header) {}

    private final Path file;
    private final ReadableWorkbook workbook;
    private final Candidate chosen;

    private XlsxSource(Path file, ReadableWorkbook workbook, Candidate chosen) {
        this.file = file;
        this.workbook = workbook;
        this.chosen = chosen;
    }

    static Optional<RowSource> open(Path file, HeaderSearch search, Progress progress) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipLimits.check(file, progress);
            if (zip.getEntry(OdsSheets.CONTENT) != null) {
                return SheetSource.choose(OdsSheets.read(file, zip, progress), search);
            }
            OtherFormats.refuseZip(file, zip);
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(file);
        }
        ReadableWorkbook workbook = guarded(file, () -> workbook(file));
        Optional<Candidate> chosen = Optional.empty();
        try {
            chosen = choose(file, workbook, search);
            return chosen.map(candidate -> new XlsxSource(file, workbook, candidate));
        } finally {
            if (chosen.isEmpty()) {
                workbook.close();
            }
        }
    }

    @Override
    public Header header() {
        return chosen.header();
    }

    @Override
    public Iterator<Row> rows() {
        return rows(file, chosen.sheet());
    }

    @Override
    public double fractionRead() {
        return -1;
    }

    @Override
    public List<Message> notices() {
        return workbook.getSheets().count() > 1
                ? List.of(TEXTS.get("xlsx.sheet", chosen.sheet().getName()))
                : List.of();
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }

    /** A program may write a workbook with no styles, which the library opens only when asked for no formats. */
    private static ReadableWorkbook workbook(Path file) throws IOException {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (ExcelReaderException noStyles) {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true));
        }
    }

    private static Optional<Candidate> choose(Path file, ReadableWorkbook workbook, HeaderSearch search) {
        List<Candidate> found = workbook.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .flatMap(sheet -> search.find(rows(file, sheet)).map(header -> new Candidate(sheet, header)).stream())
                .toList();
        return SheetSource.best(
                found, Candidate::header, candidate -> candidate.sheet().getName());
    }

    /** The sheet's stream is closed with its workbook. */
    private static Iterator<Row> rows(Path file, Sheet sheet) {
        Iterator<org.dhatim.fastexcel.reader.Row> rows =
                guarded(file, sheet::openStream).iterator();
        XlsxCells cells = new XlsxCells();
        return Stream.generate(() -> guarded(file, () -> next(rows, cells)))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator();
    }

    private static Optional<Row> next(Iterator<org.dhatim.fastexcel.reader.Row> rows, XlsxCells cells) {
        while (rows.hasNext()) {
            org.dhatim.fastexcel.reader.Row read = rows.next();
            Row row = new Row(read.getRowNum(), read.stream().map(cells::read).toList());
            if (row.width() > 0) {
                return Optional.of(row);
            }
        }
        return Optional.empty();
    }

    /** The library meets a damaged workbook with exceptions of every type, and they may quote its content. */
    private static <T> T guarded(Path file, Callable<T> reading) {
        try {
            return reading.call();
        } catch (Exception e) {
            throw damaged(file);
        }
    }

    private static Refusal damaged(Path file) {
        return TEXTS.badInput("xlsx.damaged", file);
    }
}
