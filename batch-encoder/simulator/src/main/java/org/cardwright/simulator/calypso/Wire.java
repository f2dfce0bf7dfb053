package org.cardwright.simulator.calypso;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.Arrays;
import org.cardwright.simulator.card.StatusWord;

/** Building and cutting answers. Numbers are big-endian. */
final class Wire {
    private Wire() {}

    static byte[] of(int... values) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(values).forEach(out::write);
        return out.toByteArray();
    }

    static byte[] join(byte[]... parts) {
        return org.bouncycastle.util.Arrays.concatenate(parts);
    }

    static byte[] tagged(int tag, byte[]... parts) {
        byte[] value = join(parts);
        return join(number(tag, tag > 0xFF ? 2 : 1), of(value.length), value);
    }

    static byte[] number(int value, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[length - 1 - i] = (byte) (value >> (8 * i));
        }
        return bytes;
    }

    static int unsigned(byte[] bytes, int at, int length) {
        return new BigInteger(1, cut(bytes, at, length)).intValue();
    }

    static int signed(byte[] bytes, int at, int length) {
        return new BigInteger(cut(bytes, at, length)).intValue();
    }

    static byte[] cut(byte[] bytes, int at, int length) {
        return Arrays.copyOfRange(bytes, at, at + length);
    }

    static byte[] success(byte[]... parts) {
        return StatusWord.answer(join(parts), StatusWord.SUCCESS);
    }
}
