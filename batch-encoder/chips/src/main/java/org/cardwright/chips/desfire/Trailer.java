package org.cardwright.chips.desfire;

import java.security.MessageDigest;
import java.util.Arrays;

/** What follows the data in a deciphered answer. */
final class Trailer {
    private static final byte WHOLE_FILE_MARK = (byte) 0x80;

    private Trailer() {}

    /** True if the data is followed by this checksum and by padding: zeros, which may start with 80. */
    static boolean holds(byte[] plain, int dataLength, byte[] checksum) {
        byte[] trailer = Arrays.copyOfRange(plain, dataLength, plain.length);
        byte[] expected = Arrays.copyOf(checksum, trailer.length);
        if (trailer.length > checksum.length && trailer[checksum.length] == WHOLE_FILE_MARK) {
            expected[checksum.length] = WHOLE_FILE_MARK;
        }
        return MessageDigest.isEqual(trailer, expected);
    }
}
