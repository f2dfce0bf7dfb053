package org.cardwright.simulator.samav2;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/** The commands that use card keys: AES-128, diversified by AN10922 or not, and legacy TDEA. */
final class CardCommands {
    private static final int AUTHENTICATE_DIVERSIFIED = 0x11;
    private static final int DUMP_DIVERSIFIED = 0x02;
    private static final int KEY_IN_USE = 0x01;
    private static final int DIVERSIFY_NEW = 0x02;
    private static final int DIVERSIFY_OLD = 0x04;
    private static final int AN10922 = 0x20;
    private static final int CARD_MASTER = 0x10;
    private static final int AES_CARD_MASTER = 0x80;
    private static final int MORE_FRAMES = 0xAF;
    private static final int MAX_INPUT = 31;
    private static final int MAX_MESSAGE = 16_384;
    private static final int MAX_FRAME = 224;

    /** What is done with a message once all its frames are in. */
    interface Work {
        byte[] on(CardSession session, byte[] message) throws Refused;
    }

    private final SamMemory memory;
    private final IntFunction<byte[]> random;
    private @Nullable CardSession session;

    CardCommands(SamMemory memory, IntFunction<byte[]> random) {
        this.memory = memory;
        this.random = random;
    }

    void endSession() {
        session = null;
    }

    CardSession session() throws Refused {
        if (session == null) {
            throw new Refused(StatusWord.CONDITIONS_NOT_SATISFIED);
        }
        return session;
    }

    Outcome authenticate(Apdu apdu) throws Refused {
        endSession();
        byte[] data = apdu.data();
        boolean diversified = apdu.p1() == AUTHENTICATE_DIVERSIFIED;
        Refused.unless((diversified || apdu.p1() == 0) && apdu.p2() == 0, StatusWord.WRONG_PARAMETERS);
        Refused.unless(data.length >= 2, StatusWord.WRONG_LENGTH);
        KeyEntry entry = memory.entry(data[0]);
        boolean aes = entry.type() == KeyEntry.TYPE_AES128;
        int length = aes ? 16 : 8;
        Refused.unless(diversified ? data.length > 2 + length : data.length == 2 + length, StatusWord.WRONG_LENGTH);
        byte[] value = cardKey(entry, data[1], Octets.from(data, 2 + length));
        memory.countUse(entry);

        SamCipher key = aes ? SamCipher.aes(value) : SamCipher.tdea(value);
        byte[] challenge = Octets.cut(data, 2, length);
        byte[] rndB = key.decrypt(challenge);
        byte[] rndA = random.apply(length);
        byte[] both = Octets.join(rndA, Octets.rotate(rndB, 1));
        byte[] answer = aes ? key.encrypt(challenge, both) : key.legacySend(both);
        // An AES entry that does not keep its IV cannot open the card's proof.
        byte[] iv = aes && entry.has(KeyEntry.Flag.KEEP_IV) ? key.last(answer) : new byte[length];
        return Outcome.more(answer, second -> {
            Refused.unless(
                    Arrays.equals(key.decrypt(iv, Outcome.partData(second, length)), Octets.rotate(rndA, 1)),
                    Refused.WRONG_PROOF);
            session = new CardSession(
                    entry,
                    aes ? CardSession.sessionKey(rndA, rndB, 12) : CardSession.tdeaSessionKey(value, rndA, rndB));
            return Outcome.done();
        });
    }

    Outcome changeKey(Apdu apdu) throws Refused {
        byte[] data = apdu.data();
        int p1 = apdu.p1();
        boolean diversifying = (p1 & (DIVERSIFY_NEW | DIVERSIFY_OLD)) != 0;
        int allowed = KEY_IN_USE | DIVERSIFY_NEW | DIVERSIFY_OLD | AN10922;
        Refused.unless(
                (p1 & ~allowed) == 0 && diversifying == ((p1 & AN10922) != 0) && apdu.p2() <= CARD_MASTER,
                StatusWord.WRONG_PARAMETERS);
        Refused.unless(diversifying ? data.length > 4 : data.length == 4, StatusWord.WRONG_LENGTH);
        byte[] input = Octets.from(data, 4);
        KeyEntry entry = memory.entry(data[2]);
        Refused.unless(!entry.has(KeyEntry.Flag.NO_CHANGE_KEY_PICC), StatusWord.CONDITIONS_NOT_SATISFIED);
        byte[] next = cardKey(entry, data[3], (p1 & DIVERSIFY_NEW) != 0 ? input : Octets.NONE);
        byte[] old = (p1 & KEY_IN_USE) != 0
                ? null
                : cardKey(memory.entry(data[0]), data[1], (p1 & DIVERSIFY_OLD) != 0 ? input : Octets.NONE);
        boolean aes = entry.type() == KeyEntry.TYPE_AES128;
        int keyNumber = apdu.p2() != CARD_MASTER ? apdu.p2() : aes ? AES_CARD_MASTER : 0;
        byte[] cryptogram = session().changeKey(keyNumber, old, next, aes ? Octets.of(data[3]) : Octets.NONE);
        if (old == null) {
            endSession();
        }
        return Outcome.done(cryptogram);
    }

    Outcome dumpSecretKey(Apdu apdu) throws Refused {
        byte[] data = apdu.data();
        Refused.unless(apdu.p1() == DUMP_DIVERSIFIED ? data.length > 2 : data.length == 2, StatusWord.WRONG_LENGTH);
        KeyEntry entry = memory.entry(data[0]);
        Refused.unless(entry.has(KeyEntry.Flag.DUMP_SECRET_KEY), StatusWord.CONDITIONS_NOT_SATISFIED);
        return Outcome.done(cardKey(entry, data[1], Octets.from(data, 2)));
    }

    /**
     * Stand-in: a chain of frames is answered all at once, at its last.
     *
     * @param header how many bytes of the first frame are not part of a block
     * @param p2 what the first frame's P2 must be; the others have zero
     */
    Outcome chained(Apdu apdu, int header, int p2, Work work) throws Refused {
        return gather(Octets.NONE, header, p2, apdu, work);
    }

    private Outcome gather(byte[] before, int header, int p2, Apdu frame, Work work) throws Refused {
        byte[] message = Octets.join(before, frame.data());
        Refused.unless((frame.p1() == 0 || frame.p1() == MORE_FRAMES) && frame.p2() == p2, StatusWord.WRONG_PARAMETERS);
        boolean wholeBlocks = (message.length - header) % session().block() == 0;
        Refused.unless(frame.data().length <= MAX_FRAME && (frame.p1() == 0 || wholeBlocks), StatusWord.WRONG_LENGTH);
        Refused.unless(message.length > before.length && message.length <= MAX_MESSAGE, StatusWord.WRONG_LENGTH);
        return frame.p1() == MORE_FRAMES
                ? Outcome.more(Octets.NONE, next -> gather(message, header, 0, next, work))
                : Outcome.done(work.on(session(), message));
    }

    private static byte[] cardKey(KeyEntry entry, byte version, byte[] input) throws Refused {
        boolean aes = entry.type() == KeyEntry.TYPE_AES128;
        boolean simulated = aes || (entry.type() == KeyEntry.TYPE_LEGACY_TDEA && input.length == 0);
        Refused.unless(simulated && entry.keyClass() == KeyEntry.CLASS_PICC, StatusWord.CONDITIONS_NOT_SATISFIED);
        Refused.unless(
                input.length > 0 || !entry.has(KeyEntry.Flag.DIVERSIFIED_ONLY), StatusWord.CONDITIONS_NOT_SATISFIED);
        Refused.unless(input.length <= MAX_INPUT, StatusWord.WRONG_LENGTH);
        byte[] key = entry.key(version);
        return input.length == 0 ? key : SamCipher.aes(key).diversify(input);
    }
}
