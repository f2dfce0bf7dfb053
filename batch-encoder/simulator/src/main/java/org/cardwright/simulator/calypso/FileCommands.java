package org.cardwright.simulator.calypso;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StatusWord;

/** The commands that read and change the files of one application, under the key of the session or of none (zero). */
record FileCommands(Directory directory, int sessionKey) {
    static final int READ = 0xB2;
    static final int UPDATE = 0xDC;
    static final int WRITE = 0xD2;
    static final int APPEND = 0xE2;
    static final int INCREASE = 0x32;
    static final int DECREASE = 0x30;
    static final int INVALIDATE = 0x04;
    static final int REHABILITATE = 0x44;

    private static final int PAYLOAD_LIMIT = 235;
    private static final int ONE_RECORD = 4;
    private static final int SEVERAL_RECORDS = 5;

    byte[] read(Apdu apdu) {
        int mode = apdu.p2() & 7;
        Refused.unless(mode == ONE_RECORD || mode == SEVERAL_RECORDS, Refused.CARD_PARAMETERS);
        Refused.unlessLength(apdu, 0);
        RecordFile file = file(apdu, mode, AccessRules.READ);
        byte[] first = file.record(apdu.p1());
        int room = apdu.le() == 0 ? PAYLOAD_LIMIT : apdu.le();
        Refused.unless(room <= PAYLOAD_LIMIT, StatusWord.WRONG_LENGTH);
        if (mode == ONE_RECORD) {
            return Arrays.copyOf(first, Math.min(room, first.length));
        }
        int last = Math.min(file.order.records(), apdu.p1() + room / (first.length + 2) - 1);
        return Wire.join(IntStream.rangeClosed(apdu.p1(), last)
                .mapToObj(number -> Wire.tagged(number, file.record(number)))
                .toArray(byte[][]::new));
    }

    byte[] change(Apdu apdu) {
        Refused.unless(directory.invalidated == (apdu.ins() == REHABILITATE), StatusWord.CONDITIONS_NOT_SATISFIED);
        switch (apdu.ins()) {
            case UPDATE -> file(apdu, ONE_RECORD, AccessRules.UPDATE).update(apdu.p1(), apdu.data());
            case WRITE -> file(apdu, ONE_RECORD, AccessRules.WRITE_OR_DECREASE).or(apdu.p1(), apdu.data());
            case APPEND -> {
                Refused.unless(apdu.p1() == 0, Refused.CARD_PARAMETERS);
                file(apdu, 0, AccessRules.APPEND_OR_INCREASE).append(apdu.data());
            }
            case INCREASE -> {
                return file(apdu, 0, AccessRules.APPEND_OR_INCREASE).count(apdu.p1(), amount(apdu));
            }
            case DECREASE -> {
                return file(apdu, 0, AccessRules.WRITE_OR_DECREASE).count(apdu.p1(), -amount(apdu));
            }
            default -> {
                Refused.unlessLength(apdu, 0);
                boolean invalidate = apdu.ins() == INVALIDATE;
                directory.access.require(invalidate ? AccessRules.INVALIDATE : AccessRules.REHABILITATE, sessionKey);
                directory.invalidated = invalidate;
            }
        }
        return new byte[0];
    }

    private RecordFile file(Apdu apdu, int mode, int group) {
        Refused.unless((apdu.p2() & 7) == mode, Refused.CARD_PARAMETERS);
        RecordFile file = directory.bySfi(apdu.p2() >> 3);
        file.access().require(group, sessionKey);
        return file;
    }

    private static int amount(Apdu apdu) {
        return Wire.unsigned(Refused.unlessLength(apdu, 3), 0, 3);
    }
}
