package org.cardwright.documents.table;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.cardwright.common.Message;

/** One file's rows, below the header that was found in it. */
interface RowSource extends AutoCloseable {
    Header header();

    /** The rows from the top, header included. */
    Iterator<Row> rows();

    /** How far the rows have been read, from 0 to 1, or less than 0 if that is not known. */
    double fractionRead();

    /** What the reader had to assume. */
    List<Message> notices();

    @Override
    void close() throws IOException;
}
