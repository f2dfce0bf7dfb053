package org.cardwright.simulator.card;

import java.util.Arrays;
import java.util.Optional;

/** A short command APDU of ISO 7816-4. */
public final class Apdu {
    private static final int HEADER = 4;

    private final byte[] bytes;
    private final int dataLength;
    private final boolean hasLe;

    private Apdu(byte[] bytes, int dataLength, boolean hasLe) {
        this.bytes = bytes;
        this.dataLength = dataLength;
        this.hasLe = hasLe;
    }

    /** Empty when the length bytes disagree with the length. */
    public static Optional<Apdu> parse(byte[] bytes) {
        if (bytes.length < HEADER) {
            return Optional.empty();
        }
        if (bytes.length <= HEADER + 1) {
            return Optional.of(new Apdu(bytes, 0, bytes.length > HEADER));
        }
        int lc = bytes[HEADER] & 0xFF;
        int rest = bytes.length - HEADER - 1 - lc;
        return lc > 0 && (rest == 0 || rest == 1) ? Optional.of(new Apdu(bytes, lc, rest == 1)) : Optional.empty();
    }

    public int cla() {
        return bytes[0] & 0xFF;
    }

    public int ins() {
        return bytes[1] & 0xFF;
    }

    public int p1() {
        return bytes[2] & 0xFF;
    }

    public int p2() {
        return bytes[3] & 0xFF;
    }

    public byte[] data() {
        return dataLength == 0 ? new byte[0] : Arrays.copyOfRange(bytes, HEADER + 1, HEADER + 1 + dataLength);
    }

    public boolean hasLe() {
        return hasLe;
    }

    /** The Le byte as sent: zero asks for all there is, and also stands for an absent Le. */
    public int le() {
        return hasLe ? bytes[bytes.length - 1] & 0xFF : 0;
    }
}
