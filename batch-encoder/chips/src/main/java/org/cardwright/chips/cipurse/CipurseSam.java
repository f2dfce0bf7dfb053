package org.cardwright.chips.cipurse;

import static org.cardwright.chips.cipurse.Primitives.BLOCK;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;

/**
 * The commands of a CIPURSE SAM whose application is selected. They rest on one source, and no recorded exchange. A
 * SAM has one session, so one card uses it at a time.
 */
public final class CipurseSam {
    public static final int PASSWORD_LENGTH = 16;

    private static final int AES_128 = 0x09;
    private static final int OUTPUT_CLEAR = 0x04;
    private static final int INTO_UPDATE_KEY = 0x13;
    private static final int VERIFY_ANSWER = 0x03;
    private static final int KEY_UPDATE_INFO = 3;
    private static final byte[] SUCCESS = Cipurse.twoBytes(Reply.SUCCESS);
    private static final byte[] IN_THE_CLEAR = {0};

    private final CardLink link;

    public CipurseSam(CardLink link) {
        this.link = link;
    }

    /** A wrong one uses up a try, so never repeat it without asking. */
    public void verifyPassword(Secret password) throws CardException {
        Command verify = Instruction.VERIFY_SAM_PASSWORD.with(0, 0, password.expose());
        try {
            send(verify);
        } finally {
            Primitives.wipe(verify.data);
        }
    }

    /** Whether the SAM's key is this one. A card key's master shows it by a proof for a card of our invention. */
    public boolean holds(int keyId, Secret key) throws CardException {
        if (key.length() != Primitives.KEY_LENGTH) {
            byte[] block = Secret.random(BLOCK).expose();
            return MessageDigest.isEqual(encipher(keyId, block), Primitives.encrypt(key.expose(), block));
        }
        try (Secret challenge = Secret.random(Session.CHALLENGE_LENGTH);
                Secret diversifier = Secret.random(BLOCK);
                Secret cardKey = Secret.owning(Primitives.oneWay(key.expose(), diversifier.expose()))) {
            byte[] terminalResponse =
                    authenticate(new SamKey(keyId, Bytes.of(diversifier.expose())), 1, challenge.expose());
            byte[] random = Arrays.copyOfRange(terminalResponse, BLOCK, terminalResponse.length);
            try (ClearSession own =
                    new ClearSession(cardKey.expose(), challenge.expose(), random, slot -> Command.NOTHING)) {
                return MessageDigest.isEqual(own.terminalResponse(), terminalResponse);
            }
        }
    }

    /**
     * AES-CBC with a zero IV under a key of the SAM, over whole blocks. No command for this is public, so each block is
     * a clear DIVERSIFY, which gives E(key, D) xor D.
     */
    public byte[] encipher(int keyId, byte[] blocks) throws CardException {
        ByteBuffer out = ByteBuffer.allocate(blocks.length);
        byte[] chain = new byte[BLOCK];
        for (int at = 0; at < blocks.length; at += BLOCK) {
            byte[] input = Bytes.xor(Arrays.copyOfRange(blocks, at, at + BLOCK), chain);
            SamKey key = new SamKey(keyId, Bytes.of(input));
            Command diversify = Instruction.DIVERSIFY.with(OUTPUT_CLEAR, OUTPUT_CLEAR, key.id(), key.mode(), input);
            chain = Bytes.xor(input, ask(diversify, BLOCK + Primitives.KVV_LENGTH));
            out.put(chain);
        }
        return out.array();
    }

    static Command loadKey(int keyFile, int keyId, Secret aesKey) {
        // The algorithm codes of AES-128, AES-192 and AES-256 follow one another.
        int algorithm = AES_128 + (aesKey.length() - Primitives.KEY_LENGTH) / Long.BYTES;
        return Instruction.LOAD_KEY.with(
                0,
                0,
                new byte[] {(byte) keyFile},
                Cipurse.twoBytes(keyId),
                new byte[] {(byte) algorithm},
                aesKey.expose(),
                Primitives.kvv(aesKey.expose()).toArray());
    }

    byte[] authenticate(SamKey key, int cardKeyNumber, byte[] challenge) throws CardException {
        return ask(
                Instruction.AUTHENTICATE_SAM.with(
                        0,
                        0,
                        key.mode(),
                        key.id(),
                        IN_THE_CLEAR,
                        IN_THE_CLEAR,
                        new byte[] {(byte) cardKeyNumber},
                        challenge,
                        SUCCESS,
                        key.diversifier().toArray()),
                Session.TERMINAL_RESPONSE_LENGTH);
    }

    void authenticateCard(byte[] proof) throws CardException {
        ask(Instruction.AUTHENTICATE_CBP.with(0, 0, proof, SUCCESS), 0);
    }

    byte[] generate(Command command, Protection protection) throws CardException {
        byte[] plain = command.plain();
        Command generate = Instruction.GENERATE_SM_ELEMENTS.with(0, command.smi(protection), plain);
        try {
            return ask(generate, command.elementLength(protection));
        } finally {
            Primitives.wipe(plain, generate.data);
        }
    }

    byte[] generateKeyUpdate(Command template, SamKey key) throws CardException {
        return ask(
                Instruction.DIVERSIFY.with(
                        INTO_UPDATE_KEY,
                        template.smi(Protection.FULL),
                        Arrays.copyOf(template.plain(), Command.HEADER),
                        new byte[1],
                        Arrays.copyOf(template.data, KEY_UPDATE_INFO),
                        key.diversifier().toArray(),
                        key.id(),
                        key.mode(),
                        new byte[1]),
                template.elementLength(Protection.FULL));
    }

    /** The clear answer if it was enciphered, and otherwise nothing. */
    byte[] verify(byte[] answer) throws CardException {
        return send(
                Instruction.VERIFY_SM_ELEMENTS.with(VERIFY_ANSWER, 0, answer).expecting(0));
    }

    private byte[] ask(Command command, int length) throws CardException {
        return Status.requireLength(command, send(command.expecting(0)), length);
    }

    private byte[] send(Command command) throws CardException {
        byte[] apdu = command.plain();
        try {
            byte[] answer = link.transmit(apdu);
            if (answer.length >= Status.LENGTH && Status.of(answer) == Status.COUNTER_WARNING) {
                return Arrays.copyOf(answer, answer.length - Status.LENGTH);
            }
            return Status.data(command, answer);
        } finally {
            Primitives.wipe(apdu);
        }
    }
}
