package org.cardwright.profiles.field;

import java.util.HexFormat;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;

/** Bytes as they are. */
record HexCodec(int length) implements Codec {
    @Override
    public byte[] encode(String value) {
        String digits = value.replace(" ", "");
        if (digits.length() != 2 * length || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw Texts.of(HexCodec.class).badInput("hex.length", length);
        }
        return HexFormat.of().parseHex(digits);
    }

    @Override
    public String decode(byte[] bytes) {
        return Bytes.hex(bytes);
    }
}
