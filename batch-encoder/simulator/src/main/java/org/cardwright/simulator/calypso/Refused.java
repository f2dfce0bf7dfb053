package org.cardwright.simulator.calypso;

import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StatusWord;

/** Ends a command with a status word. */
final class Refused extends RuntimeException {
    static final int BUFFER_FULL = 0x6400;
    static final int COUNTER_SPENT = 0x6900;
    static final int WRONG_FILE_TYPE = 0x6981;
    static final int WRONG_PROOF = 0x6988;
    static final int CARD_PARAMETERS = 0x6B00;
    static final int SAM_PARAMETERS = 0x6A00;
    static final int NO_SUCH_OBJECT = 0x6A88;

    private final int status;

    Refused(int status) {
        super(null, null, false, false);
        this.status = status;
    }

    static void unless(boolean condition, int status) {
        if (!condition) {
            throw new Refused(status);
        }
    }

    /** The command's data, which must have that length. */
    static byte[] unlessLength(Apdu apdu, int length) {
        byte[] data = apdu.data();
        unless(data.length == length, StatusWord.WRONG_LENGTH);
        return data;
    }

    byte[] answer() {
        return StatusWord.answer(status);
    }
}
