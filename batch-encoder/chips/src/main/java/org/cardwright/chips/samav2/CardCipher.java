package org.cardwright.chips.samav2;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;

/**
 * The SAM's work for one DESFire card at a time: authentication, secure messaging and key cryptograms. These commands go
 * unprotected, as in the recorded exchanges; no key is in them.
 */
public final class CardCipher {
    private static final int DIVERSIFY_AN10922 = 0x11;
    private static final int KEY_IN_USE = 0x01;
    private static final int DIVERSIFY_NEW = 0x22;
    private static final int DIVERSIFY_OLD = 0x24;
    private static final int CARD_MASTER = 0x10;
    private static final int MORE_FRAMES = 0xAF;
    private static final int MAC_LENGTH = 8;
    private static final int MAX_FRAME = 224;
    private static final int LENGTH_FIELD = 3;
    private static final int AES_BLOCK = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final CardLink link;

    public CardCipher(CardLink link) {
        this.link = link;
    }

    /**
     * Plays the card, to learn whether the SAM arrives at this AES card key. It costs one use of the entry's counter.
     */
    public boolean derives(SamKey key, Secret expected) throws CardException {
        try (BlockKey card = BlockKey.aes(expected.expose())) {
            byte[] cardRandom = new byte[AES_BLOCK];
            RANDOM.nextBytes(cardRandom);
            byte[] challenge = card.encrypt(card.zeroBlock(), cardRandom);
            byte[] answer = answer(key, challenge);
            byte[] both = card.decrypt(challenge, answer);
            byte[] proof =
                    card.encrypt(card.lastBlock(answer), HostHandshake.rotated(Arrays.copyOf(both, AES_BLOCK), 1));
            boolean accepted = accepts(proof);
            return accepted && MessageDigest.isEqual(card.lastBlock(both), HostHandshake.rotated(cardRandom, 1));
        }
    }

    byte[] answer(SamKey key, byte[] challenge) throws CardException {
        Instruction instruction = Instruction.AUTHENTICATE_PICC;
        byte[] data =
                Bytes.concat(key.ref().bytes(), challenge, key.diversification().toArray());
        Reply reply = HostHandshake.open(
                link, instruction, instruction.asking(key.diversified() ? DIVERSIFY_AN10922 : 0, 0, data));
        return SamStatus.expect(instruction, reply, SamStatus.MORE_PARTS, 2 * challenge.length);
    }

    boolean accepts(byte[] proof) throws CardException {
        return verdict(Instruction.AUTHENTICATE_PICC, 0, proof, false).isPresent();
    }

    /** The SAM takes one input for both keys, so two diversified keys must share it. */
    byte[] keyCryptogram(SamKey old, SamKey next, boolean inUse, int keyNumber, boolean cardMaster)
            throws CardException {
        boolean diversifyOld = !inUse && old.diversified();
        if (diversifyOld && next.diversified() && !old.diversification().equals(next.diversification())) {
            throw new IllegalArgumentException("A SAM cannot change between keys of different diversification inputs");
        }
        int p1 = (inUse ? KEY_IN_USE : 0)
                | (next.diversified() ? DIVERSIFY_NEW : 0)
                | (diversifyOld ? DIVERSIFY_OLD : 0);
        byte[] input = (diversifyOld ? old : next).diversification().toArray();
        Instruction instruction = Instruction.CHANGE_KEY_PICC;
        byte[] apdu = instruction.asking(
                p1,
                cardMaster ? CARD_MASTER : keyNumber,
                Bytes.concat(old.ref().bytes(), next.ref().bytes(), input));
        return SamStatus.expect(instruction, Reply.to(link, instruction.title(), apdu), Reply.SUCCESS);
    }

    byte[] mac(byte[] message) throws CardException {
        return SamStatus.expect(
                Instruction.GENERATE_MAC, chain(Instruction.GENERATE_MAC, 0, message, true), Reply.SUCCESS, MAC_LENGTH);
    }

    boolean macHolds(byte[] messageAndMac) throws CardException {
        return verdict(Instruction.VERIFY_MAC, 0, messageAndMac, false).isPresent();
    }

    /** Returns what follows the clear bytes: the rest of the command and its checksum, enciphered. */
    byte[] encipher(byte[] command, int clearLength) throws CardException {
        return SamStatus.expect(
                Instruction.ENCIPHER_DATA, chain(Instruction.ENCIPHER_DATA, clearLength, command, true), Reply.SUCCESS);
    }

    /** Empty if the checksum or padding is wrong. */
    Optional<byte[]> decipher(byte[] cipherText, int length) throws CardException {
        byte[] lengthField = {(byte) length, (byte) (length >> 8), (byte) (length >> 16)};
        return verdict(Instruction.DECIPHER_DATA, LENGTH_FIELD, Bytes.concat(lengthField, cipherText), true);
    }

    private Optional<byte[]> verdict(Instruction instruction, int header, byte[] data, boolean answered)
            throws CardException {
        Reply reply = chain(instruction, header, data, answered);
        return SamStatus.WRONG_PROOF.is(reply.status())
                ? Optional.empty()
                : Optional.of(SamStatus.expect(instruction, reply, Reply.SUCCESS));
    }

    /**
     * Sends data in as many frames as it takes. The reply holds all that came back, and the last status.
     *
     * @param header how many bytes stand before the data, of which every frame but the last has whole blocks
     */
    private Reply chain(Instruction instruction, int header, byte[] data, boolean answered) throws CardException {
        boolean answersEachFrame = instruction == Instruction.ENCIPHER_DATA || instruction == Instruction.DECIPHER_DATA;
        byte[] gathered = new byte[0];
        int at = 0;
        while (true) {
            int lead = at == 0 ? header : 0;
            boolean last = at + MAX_FRAME >= data.length;
            int end = last ? data.length : at + lead + (MAX_FRAME - lead) / AES_BLOCK * AES_BLOCK;
            byte[] frame = Arrays.copyOfRange(data, at, end);
            int p1 = last ? 0 : MORE_FRAMES;
            int frameP2 = instruction == Instruction.ENCIPHER_DATA ? lead : 0;
            byte[] apdu = answered && (last || answersEachFrame)
                    ? instruction.asking(p1, frameP2, frame)
                    : instruction.telling(p1, frameP2, frame);
            Reply reply = Reply.to(link, instruction.title(), apdu);
            if (last) {
                return reply.after(gathered);
            }
            gathered = Bytes.concat(gathered, SamStatus.expect(instruction, reply, SamStatus.MORE_PARTS));
            at = end;
        }
    }
}
