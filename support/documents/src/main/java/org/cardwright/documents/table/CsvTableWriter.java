package org.cardwright.documents.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** UTF-8, commas and line feeds. */
final class CsvTableWriter implements TableWriter {
    // Where the list separator is a semicolon, a spreadsheet would start a new cell, and perhaps a formula, there.
    private static final QuoteStrategy OTHER_SEPARATORS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

    private final CsvWriter csv;

    CsvTableWriter(OutputStream out, List<String> columns) throws IOException {
        csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(OTHER_SEPARATORS)
                .build(out);
        row(columns);
    }

    @Override
    public void row(List<String> values) throws IOException {
        try {
            csv.writeRecord(values.stream().map(FormulaGuard::add).toArray(String[]::new));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    @Override
    public void finish() throws IOException {
        csv.flush();
    }
}
