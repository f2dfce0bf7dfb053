package org.cardwright.documents.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Text whose columns are set apart by spaces. An empty value cannot be seen there, so every row must be full. */
final class AlignedSource implements RowSource {
    private static final Texts TEXTS = Texts.of(AlignedSource.class);
    private static final int MAX_MEGABYTES = 64;
    private static final Pattern WIDE_GAP = Pattern.compile("\\h{2,}|\\t");
    private static final Pattern ANY_GAP = Pattern.compile("\\h+");
    private static final Pattern RULE = Pattern.compile("[-=_+\\h]*");

    private final Charset charset;
    private final Header header;
    private final BufferedReader text;
    private final Pattern gap;

    private AlignedSource(Path file, Charset charset, Header header, Pattern gap) throws IOException {
        this.charset = charset;
        this.header = header;
        this.gap = gap;
        text = Files.newBufferedReader(file, charset);
    }

    static Optional<RowSource> open(Path file, Charset charset, HeaderSearch search) throws IOException {
        if (Files.size(file) > (long) MAX_MEGABYTES << 20) {
            return Optional.empty();
        }
        for (Pattern gap : List.of(WIDE_GAP, ANY_GAP)) {
            try (BufferedReader top = Files.newBufferedReader(file, charset)) {
                // Single spaces also part the words of a title, so they count only between known headings.
                Optional<Header> header = search.find(split(top, gap).iterator())
                        .filter(found -> found.width() > 1)
                        .filter(found ->
                                gap.equals(WIDE_GAP) || found.rowNumber() == 0 || found.found() == found.width());
                if (header.isPresent()) {
                    return Optional.of(new AlignedSource(file, charset, header.get(), gap));
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public Iterator<Row> rows() {
        return split(text, gap).map(this::full).iterator();
    }

    @Override
    public double fractionRead() {
        return -1;
    }

    @Override
    public List<Message> notices() {
        return TextEncoding.notices(charset);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private Row full(Row row) {
        if (header.rowNumber() > 0 && row.number() > header.rowNumber() && row.width() != header.width()) {
            throw TEXTS.badInput("aligned.width", row.number(), row.width(), header.width());
        }
        return row;
    }

    private static Stream<Row> split(BufferedReader text, Pattern gap) {
        AtomicInteger number = new AtomicInteger();
        return text.lines()
                .map(line -> new Row(
                        number.incrementAndGet(), cells(Cell.ofText(line).text(), gap)))
                .filter(row -> row.width() > 0);
    }

    private static List<Cell> cells(String line, Pattern gap) {
        return RULE.matcher(line).matches()
                ? List.of()
                : gap.splitAsStream(line).map(Cell::ofText).toList();
    }
}
