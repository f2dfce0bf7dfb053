package org.cardwright.documents.table;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The forms in which a table is written. */
public enum TableFormat {
    CSV,
    XLSX,
    JSON;

    String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The format that a file's name suggests. */
    public static Optional<TableFormat> of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> name.endsWith("." + format.extension()))
                .findFirst();
    }

    /** Starts a table with these columns. The stream is left open. */
    public TableWriter writer(OutputStream out, List<String> columns) throws IOException {
        return switch (this) {
            case CSV -> new CsvTableWriter(out, columns);
            case XLSX -> new XlsxTableWriter(out, columns);
            case JSON -> new JsonTableWriter(out, columns);
        };
    }
}
