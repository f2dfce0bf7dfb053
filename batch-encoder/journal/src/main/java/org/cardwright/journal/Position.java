package org.cardwright.journal;

import org.cardwright.common.Bytes;

/**
 * The place just after an entry. It can be stored as JSON, to go on reading from there.
 *
 * @param sequence the entry's number, which is also its line number
 * @param offset the length of the file up to here
 * @param hash the chain's hash up to here
 */
public record Position(long sequence, long offset, Bytes hash) {
    /** Before the first entry. */
    public static final Position START = new Position(0, 0, Bytes.of(new byte[32]));
}
