package org.cardwright.documents.table;

import java.io.IOException;
import java.util.List;

/** Streams rows of text. No value can become a formula. */
public interface TableWriter {
    /** One value for each column. */
    void row(List<String> values) throws IOException;

    /** Ends the table and flushes it. */
    void finish() throws IOException;
}
