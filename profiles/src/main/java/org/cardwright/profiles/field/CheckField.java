package org.cardwright.profiles.field;

import java.math.BigInteger;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * A parity bit or a CRC, which follows from other fields of its record.
 *
 * @param function takes the covered fields' bits, joined and written as {@code 0} and {@code 1}
 */
record CheckField(Field field, List<Field> covered, ToLongFunction<String> function) {
    byte[] expected(byte[] record) {
        String bits = covered.stream().map(each -> each.binaryDigits(record)).collect(Collectors.joining());
        return field.codec(NumberCodec.class).encodeNumber(BigInteger.valueOf(function.applyAsLong(bits)));
    }

    void write(byte[] record) {
        field.write(record, () -> expected(record));
    }
}
