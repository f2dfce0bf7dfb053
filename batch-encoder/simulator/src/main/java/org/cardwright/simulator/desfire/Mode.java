package org.cardwright.simulator.desfire;

/** How a file's data travels. */
enum Mode {
    PLAIN,
    MACED,
    ENCIPHERED;

    static Mode of(int communicationByte) {
        return switch (communicationByte) {
            case 0x00 -> PLAIN;
            case 0x01 -> MACED;
            case 0x03 -> ENCIPHERED;
            default -> throw Status.BAD_PARAMETER.refusal();
        };
    }
}
