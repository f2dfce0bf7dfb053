package org.cardwright.chips.samav2;

import java.util.Arrays;
import org.cardwright.common.Bytes;

/** The SAM's commands, all of class 80. */
enum Instruction {
    GET_VERSION(0x60, "SAM GetVersion"),
    AUTHENTICATE_HOST(0xA4, "SAM AuthenticateHost"),
    LOCK_UNLOCK(0x10, "SAM LockUnlock"),
    KILL_AUTHENTICATION(0xCA, "SAM KillAuthentication"),
    GET_KEY_ENTRY(0x64, "SAM GetKeyEntry"),
    CHANGE_KEY_ENTRY(0xC1, "SAM ChangeKeyEntry"),
    GET_KUC_ENTRY(0x6C, "SAM GetKUCEntry"),
    CHANGE_KUC_ENTRY(0xCC, "SAM ChangeKUCEntry"),
    AUTHENTICATE_PICC(0x0A, "SAM AuthenticatePICC"),
    CHANGE_KEY_PICC(0xC4, "SAM ChangeKeyPICC"),
    GENERATE_MAC(0x7C, "SAM GenerateMAC"),
    VERIFY_MAC(0x5C, "SAM VerifyMAC"),
    ENCIPHER_DATA(0xED, "SAM EncipherData"),
    DECIPHER_DATA(0xDD, "SAM DecipherData");

    static final byte CLA = (byte) 0x80;

    private final int code;
    private final String title;

    Instruction(int code, String title) {
        this.code = code;
        this.title = title;
    }

    String title() {
        return title;
    }

    /** A command that is answered with data, and so ends in Le. */
    byte[] asking(int p1, int p2, byte[] data) {
        byte[] apdu = telling(p1, p2, data);
        return Arrays.copyOf(apdu, apdu.length + 1);
    }

    /** A command that is answered with a status alone. */
    byte[] telling(int p1, int p2, byte[] data) {
        byte[] header = {CLA, (byte) code, (byte) p1, (byte) p2};
        return data.length == 0 ? header : Bytes.concat(header, new byte[] {(byte) data.length}, data);
    }
}
