package org.cardwright.documents.table;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;

/** Text followed by a line that no text holds. A quote that is never closed takes that line in, and so shows itself. */
final class EndMarked extends Reader {
    private static final String MARK = "\n\0";

    private final Reader text;
    private final Reader mark = new StringReader(MARK);

    EndMarked(Reader text) {
        this.text = text;
    }

    static boolean swallowedBy(String value) {
        return value.endsWith(MARK);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = text.read(buffer, offset, length);
        return count < 0 ? mark.read(buffer, offset, length) : count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
