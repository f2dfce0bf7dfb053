package org.cardwright.chips.crypto;

import java.util.zip.CRC32;

/** DESFire's two checksums, low byte first as they travel. */
public final class Crc {
    private Crc() {}

    /** ISO 14443-A. */
    public static byte[] crc16(byte[] data) {
        int crc = 0x6363;
        for (byte next : data) {
            crc ^= next & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >>> 1) ^ (-(crc & 1) & 0x8408);
            }
        }
        return new byte[] {(byte) crc, (byte) (crc >> 8)};
    }

    /** The zip CRC of the parts in a row, without its final inversion. */
    public static byte[] crc32(byte[]... parts) {
        CRC32 zip = new CRC32();
        for (byte[] part : parts) {
            zip.update(part);
        }
        int crc = ~(int) zip.getValue();
        return new byte[] {(byte) crc, (byte) (crc >> 8), (byte) (crc >> 16), (byte) (crc >> 24)};
    }
}
