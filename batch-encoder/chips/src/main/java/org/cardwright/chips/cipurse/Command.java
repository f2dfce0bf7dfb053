package org.cardwright.chips.cipurse;

import org.cardwright.common.Bytes;

/** A command before any protection, and the forms that it takes on the wire. */
final class Command {
    static final byte[] NOTHING = {};
    static final int HEADER = 4;

    private static final int CLA_SECURE = 0x04;

    final String name;
    final byte[] data;
    private final byte[] header;
    private byte[] le = NOTHING;

    Command(String name, byte[] header, byte[] data) {
        this.name = name;
        this.header = header;
        this.data = data;
    }

    /** Adds an Le; zero asks for all there is. */
    Command expecting(int length) {
        le = new byte[] {(byte) length};
        return this;
    }

    byte smi(Protection protection) {
        return protection.smi(le.length > 0);
    }

    byte[] plain() {
        return Bytes.concat(header, data.length == 0 ? NOTHING : new byte[] {(byte) data.length}, data, le);
    }

    byte[] secureHeader() {
        byte[] secure = header.clone();
        secure[0] |= CLA_SECURE;
        return secure;
    }

    /** What the MAC or the MIC covers. */
    byte[] covered(Protection protection) {
        return Bytes.concat(opening(protection), data, le);
    }

    /** The APDU to send, given the command's MAC or cryptogram; in plain mode there is neither. */
    byte[] wrapped(Protection protection, byte[] element) {
        byte[] outerLe = new byte[le.length > 0 || protection.answer() != Protection.Mode.PLAIN ? 1 : 0];
        return protection.command() == Protection.Mode.ENC
                ? Bytes.concat(opening(protection), element, le, outerLe)
                : Bytes.concat(covered(protection), element, outerLe);
    }

    int elementLength(Protection protection) {
        return switch (protection.command()) {
            case PLAIN -> 0;
            case MAC -> FrameKey.MAC_LENGTH;
            case ENC -> Primitives.paddedLength(HEADER + data.length + Primitives.MIC_LENGTH);
        };
    }

    private byte[] opening(Protection protection) {
        if (data.length > protection.command().maxData(le.length > 0)) {
            throw new IllegalArgumentException(name + " cannot carry " + data.length + " bytes");
        }
        int clear = protection.command() == Protection.Mode.ENC ? 0 : data.length;
        int lc = 1 + clear + elementLength(protection) + le.length;
        return Bytes.concat(secureHeader(), new byte[] {(byte) lc, smi(protection)});
    }
}
