package org.cardwright.simulator.desfire;

/** A generation and size of DESFire. */
public enum DesfireModel {
    ORIGINAL_4K(0x00, 0x00, 0x18, 4864),
    EV1_2K(0x01, 0x01, 0x16, 2304),
    EV1_4K(0x01, 0x01, 0x18, 4864),
    EV1_8K(0x01, 0x01, 0x1A, 7936),
    EV2_4K(0x12, 0x02, 0x18, 4864),
    EV3_4K(0x33, 0x03, 0x18, 4864),
    EV3_8K(0x33, 0x03, 0x1A, 7936),
    /** An EV3 whose originality signature is not that of its UID. */
    COUNTERFEIT(0x33, 0x03, 0x18, 4864),
    /** Stand-in: it only tells its version. */
    LIGHT(0x30, 0x00, 0x13, 0);

    private static final byte NXP = 0x04;
    private static final byte DESFIRE = 0x01;
    private static final byte DESFIRE_LIGHT = 0x08;
    private static final byte SUBTYPE = 0x01;
    private static final byte SOFTWARE_MINOR = 0x04;
    private static final byte PROTOCOL = 0x05;

    private final byte hardwareMajor;
    private final byte softwareMajor;
    private final byte sizeCode;
    final int capacity;

    DesfireModel(int hardwareMajor, int softwareMajor, int sizeCode, int capacity) {
        this.hardwareMajor = (byte) hardwareMajor;
        this.softwareMajor = (byte) softwareMajor;
        this.sizeCode = (byte) sizeCode;
        this.capacity = capacity;
    }

    public DesfireCard blank(String chip, byte[] uid) {
        return new DesfireCard(chip, uid, this, DesfireCard.SAMPLE_PRODUCTION);
    }

    boolean sinceEv2() {
        return hardwareMajor > EV1_4K.hardwareMajor;
    }

    private byte type() {
        return this == LIGHT ? DESFIRE_LIGHT : DESFIRE;
    }

    byte[] hardwareVersion() {
        return new byte[] {NXP, type(), SUBTYPE, hardwareMajor, 0, sizeCode, PROTOCOL};
    }

    byte[] softwareVersion() {
        return new byte[] {NXP, type(), SUBTYPE, softwareMajor, SOFTWARE_MINOR, sizeCode, PROTOCOL};
    }
}
