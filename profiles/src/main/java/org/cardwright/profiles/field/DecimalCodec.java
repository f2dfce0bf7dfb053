package org.cardwright.profiles.field;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;

/** A number as decimal digits with zeros on the left. An amount has a point before its cents: {@code 0050.00}. */
record DecimalCodec(Digits digits, int length, boolean amount) implements NumberCodec {
    private static final int CENTS = 2;

    @Override
    public byte[] encode(String value) {
        return amount && value.matches("\\d+\\.\\d\\d")
                ? encodeNumber(new BigInteger(value.replace(".", "")))
                : NumberCodec.super.encode(value);
    }

    @Override
    public byte[] encodeNumber(BigInteger number) {
        int count = digits.count(length) - (amount ? 1 : 0);
        NumberCodec.requireWithin(
                number, BigInteger.ZERO, BigInteger.TEN.pow(count).subtract(BigInteger.ONE));
        String plain = number.toString();
        StringBuilder text = new StringBuilder("0".repeat(count - plain.length())).append(plain);
        return digits.encode((amount ? text.insert(count - CENTS, '.') : text).toString());
    }

    @Override
    public Optional<BigInteger> decodeNumber(byte[] bytes) {
        String text = digits.decode(bytes);
        return text.matches(amount ? "\\d+\\.\\d\\d" : "\\d+")
                ? Optional.of(new BigInteger(text.replace(".", "")))
                : Optional.empty();
    }

    @Override
    public String decode(byte[] bytes) {
        return decodeNumber(bytes)
                .map(number -> new BigDecimal(number, amount ? CENTS : 0).toPlainString())
                .orElse("");
    }

    @Override
    public byte[] blank(int size) {
        return encodeNumber(BigInteger.ZERO);
    }
}
