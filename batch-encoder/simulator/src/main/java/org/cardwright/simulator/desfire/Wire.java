package org.cardwright.simulator.desfire;

import java.util.zip.CRC32;
import org.cardwright.simulator.card.Checksums;

/** Numbers and checksums as the card sends them: low byte first. */
final class Wire {
    static final byte[] NOTHING = {};

    private Wire() {}

    static byte[] bytes(int value, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) (value >> (8 * i));
        }
        return bytes;
    }

    static int number(byte[] bytes, int offset, int length) {
        int value = 0;
        for (int i = 0; i < length; i++) {
            value |= (bytes[offset + i] & 0xFF) << (8 * i);
        }
        return value;
    }

    static byte[] join(byte[]... parts) {
        return org.bouncycastle.util.Arrays.concatenate(parts);
    }

    static int roundUp(int length, int unit) {
        return (length + unit - 1) / unit * unit;
    }

    /** The zip CRC without its final inversion. */
    static byte[] crc32(byte[]... parts) {
        CRC32 crc = new CRC32();
        for (byte[] part : parts) {
            crc.update(part);
        }
        return bytes(~(int) crc.getValue(), 4);
    }

    static byte[] crc16(byte[] data) {
        return bytes(Checksums.crcA(data), 2);
    }
}
