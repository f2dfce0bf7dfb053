package org.cardwright.documents.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.PushbackReader;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/** A text table, whose separator is the one under which its header makes most sense. */
final class CsvSource implements RowSource {
    private static final Texts TEXTS = Texts.of(CsvSource.class);
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t ]*[\\r\\n]");
    private static final Pattern HTML =
            Pattern.compile("(?is)\\s*(<\\?xml[^>]*>\\s*)?<(!doctype html|!--|html|head|body|meta|style|div|table)");
    private static final int MAX_VALUE_CHARACTERS = 1 << 20;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final Path file;
    private final Charset charset;
    private final Header header;
    private final Rows rows;

    private CsvSource(Path file, Charset charset, Header header, Rows rows) {
        this.file = file;
        this.charset = charset;
        this.header = header;
        this.rows = rows;
    }

    static Optional<RowSource> open(Path file, HeaderSearch search) throws IOException {
        Charset charset = TextEncoding.of(file);
        String start = TextEncoding.start(file, charset);
        if (HTML.matcher(start).lookingAt()) {
            return SheetSource.choose(HtmlTables.read(file, charset), search);
        }
        OtherFormats.refuseText(file, start);
        Set<Character> separators = new LinkedHashSet<>();
        Matcher declared = SEPARATOR_LINE.matcher(start);
        int firstRow = 1;
        if (declared.lookingAt()) {
            separators.add(declared.group(1).charAt(0));
            firstRow = 2;
        }
        separators.addAll(SEPARATORS);
        Map<Header, Character> candidates = new LinkedHashMap<>();
        for (char separator : separators) {
            try (Rows rows = new Rows(file, charset, separator, firstRow)) {
                search.find(rows.top().iterator()).ifPresent(header -> candidates.put(header, separator));
            }
        }
        Optional<Map.Entry<Header, Character>> best = candidates.entrySet().stream()
                .max(Map.Entry.comparingByKey(
                        Comparator.comparingInt(Header::found).thenComparingInt(Header::width)));
        if (best.isEmpty()
                || (best.get().getKey().found() == 0 && best.get().getKey().width() == 1)) {
            Optional<RowSource> aligned = AlignedSource.open(file, charset, search);
            if (aligned.isPresent() || best.isEmpty()) {
                return aligned;
            }
        }
        return Optional.of(new CsvSource(
                file,
                charset,
                best.get().getKey(),
                new Rows(file, charset, best.get().getValue(), firstRow)));
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public Iterator<Row> rows() {
        return Stream.generate(rows::next)
                .takeWhile(Optional::isPresent)
                .map(row -> aligned(row.orElseThrow()))
                .iterator();
    }

    @Override
    public double fractionRead() {
        try {
            return (double) rows.channel.position() / rows.channel.size();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    @Override
    public List<Message> notices() {
        return TextEncoding.notices(charset);
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    /** A separator inside an unquoted value shifts every later value into the wrong column. */
    private Row aligned(Row row) {
        if (header.rowNumber() > 0 && row.number() > header.rowNumber() && row.width() > header.width()) {
            throw TEXTS.badInput("csv.tooWide", row.number(), row.width(), header.width());
        }
        return row;
    }

    private static final class Rows implements AutoCloseable {
        private final SeekableByteChannel channel;
        private final Iterator<CsvRecord> records;
        private final int firstRow;
        private int number;

        Rows(Path file, Charset charset, char separator, int firstRow) throws IOException {
            this.firstRow = firstRow;
            channel = Files.newByteChannel(file);
            PushbackReader text = new PushbackReader(Channels.newReader(channel, charset));
            int first = text.read();
            if (first >= 0 && first != BYTE_ORDER_MARK) {
                text.unread(first);
            }
            records = CsvReader.builder()
                    .fieldSeparator(separator)
                    .skipEmptyLines(false)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(separator != '\t')
                    .maxBufferSize(MAX_VALUE_CHARACTERS)
                    .ofCsvRecord(new EndMarked(text))
                    .iterator();
        }

        /** The rows in which to look for a header. Under a wrong separator, they may end at any quote. */
        List<Row> top() {
            List<Row> top = new ArrayList<>();
            try {
                Stream.generate(this::next).limit(Header.ROWS_SEARCHED).forEach(row -> row.ifPresent(top::add));
                return top;
            } catch (Refusal unreadable) {
                return top;
            }
        }

        Optional<Row> next() {
            try {
                while (records.hasNext()) {
                    CsvRecord record = records.next();
                    if (EndMarked.swallowedBy(record.getField(record.getFieldCount() - 1))) {
                        throw TEXTS.badInput("csv.quotes", number + 1);
                    }
                    Row row = new Row(++number, cells(record));
                    if (row.width() > 0 && number >= firstRow) {
                        return Optional.of(row);
                    }
                }
                return Optional.empty();
            } catch (CsvParseException e) {
                throw TEXTS.badInput("csv.quotes", number + 1);
            }
        }

        private static List<Cell> cells(CsvRecord record) {
            List<Cell> cells = new ArrayList<>(record.getFieldCount());
            for (int i = 0; i < record.getFieldCount(); i++) {
                cells.add(Cell.ofText(FormulaGuard.remove(record.getField(i))));
            }
            return cells;
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
