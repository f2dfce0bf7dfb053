package org.cardwright.profiles.field;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.cardwright.common.Bytes;

/** The two ways in which cards store decimal digits. */
enum Digits {
    BCD,
    ASCII;

    int count(int bytes) {
        return this == BCD ? 2 * bytes : bytes;
    }

    byte[] encode(String digits) {
        return this == BCD ? HexFormat.of().parseHex(digits) : digits.getBytes(StandardCharsets.US_ASCII);
    }

    String decode(byte[] bytes) {
        return this == BCD ? Bytes.hex(bytes) : new String(bytes, StandardCharsets.US_ASCII);
    }
}
