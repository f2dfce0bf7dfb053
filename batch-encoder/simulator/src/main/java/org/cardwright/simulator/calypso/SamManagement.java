package org.cardwright.simulator.calypso;

import java.util.Arrays;
import java.util.Optional;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StatusWord;

/** What a SAM tells about itself, what a master makes for other SAMs, and what they do with it. Dynamic mode only. */
final class SamManagement {
    private static final int PARAMETERS = 0xA0;
    private static final int FIRST_CEILINGS = 0xB1;
    private static final int ONE_CEILING = 0xB8;
    private static final int SYSTEM_KEY = 0xC0;
    private static final int LOCK = 0xE0;
    private static final int FIRST_COUNTERS = 0xE1;
    private static final int BY_NAME_OR_ANY = 0xF0;
    private static final int LOCK_KIF = 0xEF;
    private static final int CONTENT_LENGTH = 40;
    private static final int TRAILER_LENGTH = 11;
    private static final int KEY_NAME_AND_PARAMETERS = 2 + SamStore.KEY_PARAMETERS;

    private final SamStore store;
    private final byte[] serial;

    SamManagement(SamStore store, byte[] serial) {
        this.store = store;
        this.serial = serial;
    }

    byte[] readData(Apdu apdu) {
        int reference = apdu.p2();
        if (reference == PARAMETERS) {
            return signed(reference, store.parameters);
        }
        boolean counters = reference >= FIRST_COUNTERS;
        int record = reference - (counters ? FIRST_COUNTERS : FIRST_CEILINGS);
        Refused.unless(record >= 0 && record < 3, Refused.SAM_PARAMETERS);
        byte[][] values = Arrays.stream(counters ? store.counters : store.ceilings, 9 * record, 9 * record + 9)
                .mapToObj(value -> Wire.number(value, 3))
                .toArray(byte[][]::new);
        return signed(reference, Arrays.copyOf(Wire.join(values), SamStore.RECORD_LENGTH));
    }

    byte[] readKey(Apdu apdu) {
        byte[] name = Refused.unlessLength(apdu, 2);
        int reference = apdu.p2();
        Key key;
        if (reference == BY_NAME_OR_ANY) {
            key = store.workKey(name[0], name[1]);
        } else if (reference > SYSTEM_KEY && reference <= SYSTEM_KEY + 4) {
            key = store.systemKeys.get(reference - SYSTEM_KEY - 1);
        } else {
            Refused.unless(isRecord(reference), Refused.SAM_PARAMETERS);
            key = Optional.ofNullable(store.workKeys.get(reference))
                    .orElseThrow(() -> new Refused(StatusWord.RECORD_NOT_FOUND));
        }
        return signed(reference, Wire.join(Wire.of(key.kif, key.kvc, 0), key.parameters));
    }

    /** SAM Data Cipher and SAM Generate Key, which share an instruction. */
    byte[] cipher(Apdu apdu, byte[] targetChallenge, SamCardService diversifier) {
        int reference = apdu.p2();
        int protectingKif = protectingKif(reference);
        boolean isData = reference == PARAMETERS || reference == ONE_CEILING;
        Refused.unless(apdu.p1() == 0 || (apdu.p1() == 1 && !isData), Refused.SAM_PARAMETERS);
        byte[] data = Refused.unlessLength(apdu, 1 + (isData ? SamStore.RECORD_LENGTH : KEY_NAME_AND_PARAMETERS));
        Key ciphering = store.workKey(protectingKif, data[0]);
        byte[] content = Arrays.copyOfRange(data, 1, data.length);
        if (!isData) {
            Key key = store.workKey(data[1], data[2]);
            content = Wire.join(content, apdu.p1() == 1 ? diversifier.diversified(key) : key.value);
        }
        store.use(ciphering);
        return Wire.success(StandIn.seal(
                diversifier.diversified(ciphering),
                "SAM " + reference,
                targetChallenge,
                Arrays.copyOf(content, CONTENT_LENGTH)));
    }

    byte[] writeData(Apdu apdu, byte[] challenge) {
        Refused.unless(apdu.p2() == PARAMETERS || apdu.p2() == ONE_CEILING, Refused.SAM_PARAMETERS);
        byte[] content = open(apdu, challenge);
        if (apdu.p2() == PARAMETERS) {
            store.parameters = Arrays.copyOf(content, SamStore.RECORD_LENGTH);
        } else {
            int counter = content[0] & 0xFF;
            boolean fillerIsZero = Arrays.equals(Wire.cut(content, 4, 25), new byte[25]);
            Refused.unless(counter < SamStore.COUNTERS && fillerIsZero, StatusWord.WRONG_DATA);
            store.ceilings[counter] = Wire.unsigned(content, 1, 3);
        }
        store.changed = true;
        return Wire.success();
    }

    byte[] writeKey(Apdu apdu, byte[] challenge) {
        Refused.unless(apdu.p2() != PARAMETERS && apdu.p2() != ONE_CEILING, Refused.SAM_PARAMETERS);
        byte[] content = open(apdu, challenge);
        Key key = new Key(
                content[0] & 0xFF,
                content[1] & 0xFF,
                Wire.cut(content, 2, SamStore.KEY_PARAMETERS),
                Wire.cut(content, KEY_NAME_AND_PARAMETERS, StandIn.KEY_LENGTH));
        switch (apdu.p2()) {
            case SYSTEM_KEY -> store.replaceSystemKey(key);
            case LOCK -> {
                Refused.unless(key.kif == LOCK_KIF, StatusWord.WRONG_DATA);
                store.lock = key.value;
            }
            case BY_NAME_OR_ANY -> store.addWorkKey(store.freeRecord(), key);
            default -> store.addWorkKey(apdu.p2(), key);
        }
        store.changed = true;
        return Wire.success();
    }

    private byte[] open(Apdu apdu, byte[] challenge) {
        Refused.unless(apdu.p1() == 0, Refused.SAM_PARAMETERS);
        Key key = store.systemKey(protectingKif(apdu.p2()));
        return StandIn.open(key.value, "SAM " + apdu.p2(), challenge, Refused.unlessLength(apdu, 48));
    }

    private byte[] signed(int reference, byte[] record) {
        byte[] trailer = Arrays.copyOf(Wire.join(Wire.of(reference), serial), TRAILER_LENGTH);
        return Wire.success(StandIn.mac(store.systemKeys.get(3).value, "read", 8, record, trailer), record, trailer);
    }

    private static int protectingKif(int reference) {
        return switch (reference) {
            case ONE_CEILING -> SamStore.RELOADING;
            case PARAMETERS, SYSTEM_KEY, LOCK -> SamStore.PERSONALIZATION;
            default -> {
                Refused.unless(reference == BY_NAME_OR_ANY || isRecord(reference), Refused.SAM_PARAMETERS);
                yield SamStore.WORK_FILE;
            }
        };
    }

    private static boolean isRecord(int reference) {
        return reference >= 1 && reference <= SamStore.WORK_KEY_RECORDS;
    }
}
