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
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/**
 * Reads a CSV or xlsx file, told apart by content, in one pass and little memory. It finds the encoding, the separator,
 * the sheet and the header row, and skips titles and blank rows.
 */
public final class TableReader implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(TableReader.class);
    private static final int MAX_MEGABYTES = 512;
    private static final int ROWS_PER_REPORT = 4096;
    private static final int SIGNATURE_BYTES = 8;

    private final Path file;
    private final RowSource source;
    private final Progress progress;

    private TableReader(Path file, RowSource source, Progress progress) {
        this.file = file;
        this.source = source;
        this.progress = progress;
    }

    /** Refuses a file in which none of the headings is found. With no headings, the table has no header. */
    public static TableReader open(Path file, List<Heading> headings, Progress progress) {
        try {
            RowSource source = source(file, headings, progress)
                    .orElseThrow(() -> TEXTS.badInput(
                            "header.missing",
                            file,
                            Header.ROWS_SEARCHED,
                            headings.stream().map(Heading::name).toList()));
            return new TableReader(file, source, progress);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    public Header header() {
        return source.header();
    }

    /** What had to be assumed, which a person should see. */
    public List<Message> notices() {
        return source.notices();
    }

    /** Hands over the rows below the header. Call it once. */
    public void forEach(Consumer<Row> consumer) {
        long size = file.toFile().length();
        long count = 0;
        for (Iterator<Row> rows = source.rows(); rows.hasNext(); ) {
            Row row = rows.next();
            if (row.number() > header().rowNumber()) {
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

    private static Optional<RowSource> source(Path file, List<Heading> headings, Progress progress) throws IOException {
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
            throw TEXTS.badInput("xls", file);
        }
        return ReadableWorkbook.isOOXMLZipHeader(signature)
                ? XlsxSource.open(file, headings, progress)
                : CsvSource.open(file, headings);
    }
}
