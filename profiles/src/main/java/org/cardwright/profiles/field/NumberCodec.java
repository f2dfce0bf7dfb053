package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.util.Optional;
import org.cardwright.common.Texts;

/** A field that holds a number, or an amount in cents. */
interface NumberCodec extends Codec {
    byte[] encodeNumber(BigInteger number);

    Optional<BigInteger> decodeNumber(byte[] bytes);

    @Override
    default byte[] encode(String value) {
        try {
            return encodeNumber(
                    value.regionMatches(true, 0, "0x", 0, 2)
                            ? new BigInteger(value.substring(2), 16)
                            : new BigInteger(value));
        } catch (NumberFormatException e) {
            throw Texts.of(NumberCodec.class).badInput("number.form");
        }
    }

    @Override
    default String decode(byte[] bytes) {
        return decodeNumber(bytes).map(BigInteger::toString).orElse("");
    }

    static void requireWithin(BigInteger number, BigInteger min, BigInteger max) {
        if (number.compareTo(min) < 0 || number.compareTo(max) > 0) {
            throw Texts.of(NumberCodec.class).badInput("number.range", min, max);
        }
    }
}
