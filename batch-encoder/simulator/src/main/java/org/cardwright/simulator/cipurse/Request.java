package org.cardwright.simulator.cipurse;

import org.cardwright.simulator.card.Apdu;

/** A command as the file system sees it, with the protection under which it came. */
final class Request {
    static final int PLAIN = 0;
    static final int MAC = 1;
    static final int ENC = 2;
    static final int SECURE_CLASS = 0x04;

    final Apdu apdu;
    final int smi;

    Request(Apdu apdu, int smi) {
        this.apdu = apdu;
        this.smi = smi;
    }

    static int commandMode(int smi) {
        return smi >> 6;
    }

    static int answerMode(int smi) {
        return smi >> 2 & 3;
    }

    static boolean validSmi(int smi) {
        return (smi & 0x32) == 0 && commandMode(smi) <= ENC && answerMode(smi) <= ENC;
    }

    /** CLA and INS as one number. */
    int code() {
        return apdu.cla() << 8 | apdu.ins();
    }

    Fields fields() {
        return new Fields(apdu.data());
    }

    /** Whether this protection is at least what one nibble of an SMR asks for. */
    boolean meets(int rule) {
        return commandMode(smi) >= rule >> 2 && answerMode(smi) >= (rule & 3);
    }
}
