package org.cardwright.simulator.calypso;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/** What a SAM does for cards: sessions, key loading, Stored Value and signatures. Nothing here outlives a reset. */
final class SamCardService {
    private static final int BY_KIF_AND_KVC = 0xFF;
    private static final int SEVERAL_ITEMS = 0x80;
    private static final int PURSE_LOAD_KIF = 0x07;
    private static final int PURSE_DEBIT_KIF = 0x10;
    private static final int TRACING = 0x40;
    private static final int BUSY_MODE = 0x80;
    private static final int MAX_MESSAGE = 208;
    private static final Duration BUSY_TIME = Duration.ofSeconds(3);

    private final SamStore store;
    private final byte[] serial;
    private byte[] diversifier;
    private @Nullable SessionDigest digest;
    private byte @Nullable [] expectedCardMac;
    private byte @Nullable [] expectedPurseSignature;
    private Instant busyUntil = Instant.MIN;

    SamCardService(SamStore store, byte[] serial) {
        this.store = store;
        this.serial = serial;
        this.diversifier = serial;
    }

    byte[] selectDiversifier(Apdu apdu) {
        Refused.unless(apdu.data().length == 4 || apdu.data().length == 8, StatusWord.WRONG_LENGTH);
        diversifier = apdu.data();
        return Wire.success();
    }

    byte[] diversified(Key key) {
        return StandIn.diversify(key.value, diversifier);
    }

    byte[] digestInit(Apdu apdu, byte[] challenge) {
        byte[] data = apdu.data();
        Refused.unless(apdu.p1() == 0 && apdu.p2() == BY_KIF_AND_KVC, Refused.SAM_PARAMETERS);
        Refused.unless(data.length >= 10, StatusWord.WRONG_LENGTH);
        Key key = store.workKey(data[0], data[1]);
        store.use(key);
        digest = new SessionDigest(diversified(key), challenge, Arrays.copyOfRange(data, 2, data.length));
        expectedCardMac = null;
        return Wire.success();
    }

    byte[] digestUpdate(Apdu apdu) {
        SessionDigest open = pending(digest);
        byte[] data = apdu.data();
        if (apdu.p1() != SEVERAL_ITEMS) {
            open.add(data);
            return Wire.success();
        }
        for (int at = 0; at < data.length; at += 1 + (data[at] & 0xFF)) {
            Refused.unless(at + (data[at] & 0xFF) < data.length, StatusWord.WRONG_DATA);
            open.add(Wire.cut(data, at + 1, data[at] & 0xFF));
        }
        return Wire.success();
    }

    byte[] digestClose(Apdu apdu) {
        Refused.unless(apdu.le() == 4, StatusWord.WRONG_LENGTH);
        SessionDigest open = pending(digest);
        digest = null;
        expectedCardMac = open.cardMac();
        return Wire.success(open.samMac());
    }

    byte[] digestAuthenticate(Apdu apdu) {
        byte[] expected = pending(expectedCardMac);
        expectedCardMac = null;
        return check(apdu, expected);
    }

    byte[] generateCardKey(Apdu apdu, byte[] cardChallenge) {
        boolean underNullKey = apdu.p2() == 0;
        Refused.unless(
                apdu.p1() == BY_KIF_AND_KVC && (underNullKey || apdu.p2() == BY_KIF_AND_KVC), Refused.SAM_PARAMETERS);
        byte[] data = Refused.unlessLength(apdu, underNullKey ? 3 : 5);
        Refused.unless(data[data.length - 1] == (byte) 0x90, StatusWord.WRONG_DATA);
        byte[] ciphering = underNullKey ? StandIn.nullKey() : diversified(store.workKey(data[0], data[1]));
        Key key = store.workKey(data[data.length - 3], data[data.length - 2]);
        store.use(key);
        byte[] content = Arrays.copyOf(Wire.join(Wire.of(key.kif, key.kvc), diversified(key)), 24);
        return Wire.success(StandIn.seal(ciphering, "card key", Wire.join(diversifier, cardChallenge), content));
    }

    /** The data is SV Get's header (4), its answer, 9000, and the card's command from its INS to its last term. */
    byte[] preparePurse(Apdu apdu, boolean reload, byte[] challenge) {
        Refused.unless(apdu.p1() == 0x01 && apdu.p2() == BY_KIF_AND_KVC, Refused.SAM_PARAMETERS);
        byte[] data = Refused.unlessLength(apdu, reload ? 0x36 : 0x30);
        byte[] svGetAnswer = Wire.cut(data, 4, reload ? 33 : 30);
        byte[] command = Arrays.copyOfRange(data, 4 + svGetAnswer.length + 2, data.length);
        Refused.unless((command[0] & 0xFF) == (reload ? StoredValue.RELOAD : StoredValue.DEBIT), StatusWord.WRONG_DATA);
        Key key = store.workKey(reload ? PURSE_LOAD_KIF : PURSE_DEBIT_KIF, svGetAnswer[0]);
        byte[] number = Wire.number(store.use(key), 3);
        command[1] = challenge[0];
        command[2] = challenge[1];
        command[4] = challenge[2];
        PurseProof proof = new PurseProof(diversified(key), svGetAnswer, Wire.join(command, serial, number));
        expectedPurseSignature = proof.byCard();
        return Wire.success(challenge, number, proof.bySam());
    }

    byte[] checkPurse(Apdu apdu) {
        byte[] expected = pending(expectedPurseSignature);
        expectedPurseSignature = null;
        return check(apdu, expected);
    }

    /** PSO Compute and Verify Signature, without tracing. */
    byte[] signature(Apdu apdu) {
        int operation = apdu.p1() << 8 | apdu.p2();
        boolean verify = operation == 0x00A8;
        Refused.unless(verify || operation == 0x9E9A, Refused.SAM_PARAMETERS);
        byte[] data = apdu.data();
        Refused.unless(data.length > 4, StatusWord.WRONG_LENGTH);
        int length = data[3] & 0x0F;
        int end = data.length - (verify ? length : 0);
        Refused.unless(end > 4 && end - 4 <= MAX_MESSAGE, StatusWord.WRONG_LENGTH);
        Refused.unless(
                (data[0] & 0xFF) == BY_KIF_AND_KVC && length >= 1 && length <= 8 && (data[3] & TRACING) == 0,
                StatusWord.WRONG_DATA);
        Key key = store.workKey(data[1], data[2]);
        byte[] signature = StandIn.mac(diversified(key), "signature", length, Arrays.copyOfRange(data, 4, end));
        if (!verify) {
            store.use(key);
            return Wire.success(signature);
        }
        Refused.unless(Instant.now().isAfter(busyUntil), StatusWord.SECURITY_NOT_SATISFIED);
        boolean right = Arrays.equals(signature, Wire.cut(data, end, length));
        if (!right && (data[3] & BUSY_MODE) != 0) {
            busyUntil = Instant.now().plus(BUSY_TIME);
        }
        Refused.unless(right, Refused.WRONG_PROOF);
        return Wire.success();
    }

    static <T> T pending(@Nullable T step) {
        if (step == null) {
            throw new Refused(StatusWord.CONDITIONS_NOT_SATISFIED);
        }
        return step;
    }

    private static byte[] check(Apdu apdu, byte[] expected) {
        Refused.unless(Arrays.equals(Refused.unlessLength(apdu, expected.length), expected), Refused.WRONG_PROOF);
        return Wire.success();
    }
}
