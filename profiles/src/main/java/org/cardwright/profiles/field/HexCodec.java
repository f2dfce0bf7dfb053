package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.util.HexFormat;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;

/** Bytes as they are. Only a reserved field may end within a byte. */
record HexCodec(int bits) implements Codec {
    @Override
    public byte[] encode(String value) {
        int length = Bits.bytesFor(bits);
        String digits = value.replace(" ", "");
        if (digits.length() != 2 * length || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw Texts.of(HexCodec.class).badInput("hex.length", length);
        }
        byte[] bytes = HexFormat.of().parseHex(digits);
        if (new BigInteger(1, bytes).bitLength() > bits) {
            throw Texts.of(HexCodec.class).badInput("hex.bits", bits);
        }
        return bytes;
    }

    @Override
    public String decode(byte[] bytes) {
        return Bytes.hex(bytes);
    }
}
