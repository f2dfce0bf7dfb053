package org.cardwright.simulator.samav2;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Byte strings, and the checksums of DESFire. */
final class Octets {
    static final byte[] NONE = {};

    private Octets() {}

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            joined.writeBytes(part);
        }
        return joined.toByteArray();
    }

    static byte[] of(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }

    static byte[] cut(byte[] bytes, int from, int length) {
        return Arrays.copyOfRange(bytes, from, from + length);
    }

    static byte[] from(byte[] bytes, int from) {
        return Arrays.copyOfRange(bytes, from, bytes.length);
    }

    static byte[] xor(byte[] left, byte[] right) {
        byte[] result = left.clone();
        for (int i = 0; i < result.length; i++) {
            result[i] ^= right[i];
        }
        return result;
    }

    static byte[] rotate(byte[] bytes, int by) {
        return join(from(bytes, by), cut(bytes, 0, by));
    }

    static byte[] crc16(byte[] data) {
        int crc = 0x6363;
        for (byte next : data) {
            int mixed = (next ^ crc) & 0xFF;
            mixed = (mixed ^ (mixed << 4)) & 0xFF;
            crc = (crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4);
        }
        return of(crc, crc >> 8);
    }

    static byte[] crc32(byte[] data) {
        CRC32 crc = new CRC32();
        crc.update(data);
        int value = ~(int) crc.getValue();
        return of(value, value >> 8, value >> 16, value >> 24);
    }
}
