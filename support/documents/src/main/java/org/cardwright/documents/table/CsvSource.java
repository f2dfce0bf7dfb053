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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;

/** A text table, whose separator is the one under which its header makes most sense. */
final class CsvSource implements RowSource {
    private static final Texts TEXTS = Texts.of(CsvSource.class);
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int MAX_VALUE_CHARACTERS = 1 << 20;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final Path file;
    private final Charset charset;
    private final Header header;
    private final Rows rows;

    private CsvSource(Path file, Charset charset, Header header, char separator) throws IOException {
        this.file = file;
        this.charset = charset;
        this.header = header;
        rows = new Rows(file, charset, separator);
    }

    static Optional<RowSource> open(Path file, List<Heading> headings) throws IOException {
        Charset charset = TextEncoding.of(file);
        Map<Header, Character> candidates = new LinkedHashMap<>();
        for (char separator : SEPARATORS) {
            try (Rows rows = new Rows(file, charset, separator)) {
                Header.find(rows.top().iterator(), headings).ifPresent(header -> candidates.put(header, separator));
            }
        }
        Optional<Map.Entry<Header, Character>> best = candidates.entrySet().stream()
                .max(Map.Entry.comparingByKey(
                        Comparator.comparingInt(Header::found).thenComparingInt(Header::width)));
        return best.isEmpty()
                ? Optional.empty()
                : Optional.of(new CsvSource(
                        file, charset, best.get().getKey(), best.get().getValue()));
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
        return charset.equals(TextEncoding.WINDOWS_1252) ? List.of(TEXTS.get("csv.windows1252")) : List.of();
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    /** A separator inside an unquoted value shifts every later value into the wrong column. */
    private Row aligned(Row row) {
        if (row.number() > header.rowNumber() && row.width() > header.width()) {
            throw TEXTS.badInput("csv.tooWide", row.number(), row.width(), header.width());
        }
        return row;
    }

    private static final class Rows implements AutoCloseable {
        private final SeekableByteChannel channel;
        private final Iterator<CsvRecord> records;
        private int number;

        Rows(Path file, Charset charset, char separator) throws IOException {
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
                    if (row.width() > 0) {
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
