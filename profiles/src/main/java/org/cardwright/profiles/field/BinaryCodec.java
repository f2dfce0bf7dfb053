package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;

/**
 * A binary number, in two's complement if it may be negative.
 *
 * @param names what some of the numbers mean, which makes the field an enumeration
 */
record BinaryCodec(
        int bits, boolean lowByteFirst, boolean signed, BigInteger min, BigInteger max, Map<String, BigInteger> names)
        implements NumberCodec {
    static BinaryCodec of(int bits, boolean signed, boolean lowByteFirst) {
        BigInteger limit = BigInteger.ONE.shiftLeft(signed ? bits - 1 : bits);
        return new BinaryCodec(
                bits,
                lowByteFirst,
                signed,
                signed ? limit.negate() : BigInteger.ZERO,
                limit.subtract(BigInteger.ONE),
                Map.of());
    }

    BinaryCodec within(BigInteger lowest, BigInteger highest, Map<String, BigInteger> meanings) {
        return new BinaryCodec(bits, lowByteFirst, signed, lowest, highest, meanings);
    }

    @Override
    public byte[] encode(String value) {
        BigInteger named = names.get(value);
        return named == null ? NumberCodec.super.encode(value) : encodeNumber(named);
    }

    @Override
    public byte[] encodeNumber(BigInteger number) {
        NumberCodec.requireWithin(number, min, max);
        BigInteger pattern = number.signum() < 0 ? number.add(BigInteger.ONE.shiftLeft(bits)) : number;
        byte[] bytes = new byte[Bits.bytesFor(bits)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[lowByteFirst ? i : bytes.length - 1 - i] =
                    pattern.shiftRight(Byte.SIZE * i).byteValue();
        }
        return bytes;
    }

    @Override
    public Optional<BigInteger> decodeNumber(byte[] bytes) {
        BigInteger pattern = BigInteger.ZERO;
        for (int i = 0; i < bytes.length; i++) {
            int next = bytes[lowByteFirst ? bytes.length - 1 - i : i] & 0xFF;
            pattern = pattern.shiftLeft(Byte.SIZE).or(BigInteger.valueOf(next));
        }
        boolean negative = signed && pattern.testBit(bits - 1);
        return Optional.of(negative ? pattern.subtract(BigInteger.ONE.shiftLeft(bits)) : pattern);
    }

    @Override
    public String decode(byte[] bytes) {
        BigInteger number = decodeNumber(bytes).orElseThrow();
        return names.entrySet().stream()
                .filter(name -> name.getValue().equals(number))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(number::toString);
    }
}
