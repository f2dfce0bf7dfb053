package org.cardwright.documents.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/**
 * Reads a table from text, a workbook or a web page, told apart by content; text and xlsx in little memory. It finds the
 * encoding, the separator, the sheet and the header row, and skips titles, blank rows, totals and repeated headers.
 */
public final class TableReader implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(TableReader.class);
    private static final int MAX_MEGABYTES = 512;
    private static final int ROWS_PER_REPORT = 4096;
    private static final int SIGNATURE_BYTES = 8;

    private final Path file;
    private final RowSource source;
    private final Progress progress;
    private final RowFilter filter;

    private TableReader(Path file, RowSource source, Progress progress) {
        this.file = file;
        this.source = source;
        this.progress = progress;
        filter = new RowFilter(source.header());
    }

    /** Refuses a file in which none of the headings is found. With no headings, the table has no header. */
    public static TableReader open(Path file, List<Heading> headings, Progress progress) {
        return open(file, headings, ColumnChoices.NONE, progress);
    }

    /** A person's choices come before the headings. */
    public static TableReader open(Path file, List<Heading> headings, ColumnChoices choices, Progress progress) {
        return find(file, new HeaderSearch(headings, choices), progress).orElseThrow(() -> noHeader(file, headings));
    }

    /** A file with none of the headings is read too. Its header's row number is then 0, and every row is handed over. */
    public static TableReader openWithOptionalHeader(
            Path file, List<Heading> headings, ColumnChoices choices, Progress progress) {
        return find(file, new HeaderSearch(headings, choices), progress)
                .or(() -> choices.fields().isEmpty() ? find(file, HeaderSearch.none(), progress) : Optional.empty())
                .orElseThrow(() -> noHeader(file, headings));
    }

    private static Refusal noHeader(Path file, List<Heading> headings) {
        return TEXTS.badInput(
                "header.missing",
                file,
                Header.ROWS_SEARCHED,
                headings.stream().map(Heading::name).distinct().toList());
    }

    private static Optional<TableReader> find(Path file, HeaderSearch search, Progress progress) {
        try {
            Optional<TableReader> table =
                    source(file, search, progress).map(source -> new TableReader(file, source, progress));
            try {
                table.ifPresent(found -> search.requireChoicesIn(found.header()));
            } catch (Refusal refusal) {
                table.ifPresent(TableReader::close);
                throw refusal;
            }
            return table;
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    public Header header() {
        return source.header();
    }

    /** What had to be assumed, which a person should see. Ask after the rows were read. */
    public List<Message> notices() {
        return Stream.concat(source.notices().stream(), filter.notices().stream())
                .toList();
    }

    /** The rows from the top, titles and header included, in place of {@link #forEach}. */
    Iterator<Row> everyRow() {
        return source.rows();
    }

    /** Hands over the rows below the header. Call it once. */
    public void forEach(Consumer<Row> consumer) {
        long size = file.toFile().length();
        long count = 0;
        for (Iterator<Row> rows = source.rows(); rows.hasNext(); ) {
            Row row = rows.next();
            if (filter.isData(row)) {
                consumer.accept(row);
            }
            if (++count % ROWS_PER_REPORT == 0) {
                double fraction = source.fractionRead();
                progress.report(fraction < 0 ? count : (long) (fraction * size), fraction < 0 ? 0 : size);
            }
        }
    }

    @Override
    public void close() {
        try {
            source.close();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    private static Optional<RowSource> source(Path file, HeaderSearch search, Progress progress) throws IOException {
        if (Files.size(file) > (long) MAX_MEGABYTES << 20) {
            throw TEXTS.badInput("tooLarge", file, MAX_MEGABYTES);
        }
        if (!Files.isRegularFile(file)) {
            throw TEXTS.badInput("notFile", file);
        }
        byte[] signature;
        try (InputStream in = Files.newInputStream(file)) {
            signature = Arrays.copyOf(in.readNBytes(SIGNATURE_BYTES), SIGNATURE_BYTES);
        }
        if (ReadableWorkbook.isOLE2Header(signature)) {
            return SheetSource.choose(XlsSheets.read(file, progress), search);
        }
        OtherFormats.refuseSignature(file, signature);
        return ReadableWorkbook.isOOXMLZipHeader(signature)
                ? XlsxSource.open(file, search, progress)
                : CsvSource.open(file, search);
    }
}
