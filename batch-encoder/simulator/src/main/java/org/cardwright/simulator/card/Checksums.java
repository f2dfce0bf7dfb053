package org.cardwright.simulator.card;

/** Checksums that several chips share. */
public final class Checksums {
    private Checksums() {}

    /** CRC_A of ISO 14443-3. */
    public static int crcA(byte[] data) {
        int crc = 0x6363;
        for (byte next : data) {
            crc ^= next & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >>> 1) ^ ((crc & 1) == 0 ? 0 : 0x8408);
            }
        }
        return crc;
    }
}
