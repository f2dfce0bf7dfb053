package org.cardwright.chips.calypso;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.Reply;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;

/** A SAM-C1, or an HSM-C1. It keeps state between commands, so one job at a time may use it. */
public final class SamC1 {
    public static final int COUNTERS = 27;
    public static final int HIGHEST_CEILING = 0xFFFFFA;

    private static final Pattern ATR = Pattern.compile("3B(?:.{6}|.{10})805A..80C1(..)....(.{8})829000");
    private static final String HSM_ISSUER = "08";
    private static final int BY_KIF_AND_KVC = 0xFF;
    private static final int SEVERAL_ITEMS = 0x80;
    private static final int GENERATE_KEY_SUFFIX = 0x90;
    private static final int BUSY_MODE = 0x80;
    private static final int SV_SIGNED_LENGTH = 12;

    private final CardLink link;
    private final Uid serial;
    private final boolean hsm;

    /** What the SAM was last given, and keeps until a reset. Unknown again after any command that fails. */
    private Bytes diversifier = Bytes.EMPTY;

    private SamC1(CardLink link, Uid serial, boolean hsm) {
        this.link = link;
        this.serial = serial;
        this.hsm = hsm;
    }

    /** Empty unless the ATR is a SAM-C1's. Sends nothing. */
    public static Optional<SamC1> on(CardLink link) {
        Matcher atr = ATR.matcher(Bytes.hex(link.atr()));
        return atr.matches()
                ? Optional.of(
                        new SamC1(link, Uid.fromHex(atr.group(2)), atr.group(1).equals(HSM_ISSUER)))
                : Optional.empty();
    }

    /** Four bytes. */
    public Uid serial() {
        return serial;
    }

    public SamMemory memory() {
        return new SamMemory(this);
    }

    /** Returns false if the SAM was not locked. */
    public boolean unlock(Secret secret) throws CardException {
        byte[] apdu = Bytes.concat(Command.UNLOCK.asking(0, 0, secret.length()), secret.expose());
        try {
            return passes(Command.UNLOCK, apdu, Command.NOT_NOW);
        } finally {
            Arrays.fill(apdu, (byte) 0);
        }
    }

    /** Asks with a command that changes nothing but the diversifier, and that a locked SAM refuses. */
    public boolean isLocked() throws CardException {
        diversifier = Bytes.EMPTY;
        return !passes(
                Command.SELECT_DIVERSIFIER, Command.SELECT_DIVERSIFIER.giving(0, 0, serial.bytes()), Command.NOT_NOW);
    }

    /** Signs up to 208 bytes with the key diversified by this SAM's serial. A signature has 1 to 8 bytes. */
    public byte[] sign(KeyRef key, byte[] message, int length) throws CardException {
        selectDiversifier(serial.bytes());
        Command command = Command.PSO_COMPUTE;
        return command.exactly(length, call(command, command.giving(0x9E, 0x9A, psoHeader(key, length), message)));
    }

    /** After a wrong signature the SAM refuses to verify another for some seconds. */
    public boolean verify(KeyRef key, Uid signer, byte[] message, byte[] signature) throws CardException {
        selectDiversifier(signer.bytes());
        byte[] apdu = Command.PSO_VERIFY.giving(0x00, 0xA8, psoHeader(key, signature.length), message, signature);
        return passes(Command.PSO_VERIFY, apdu, Command.WRONG_PROOF);
    }

    /** Eight bytes that the next cryptogram written to this SAM must answer. */
    public byte[] writeChallenge() throws CardException {
        return challenge(8);
    }

    byte[] challenge(int length) throws CardException {
        Command command = Command.SAM_GET_CHALLENGE;
        return command.exactly(length, call(command, command.asking(0, 0, length)));
    }

    void selectDiversifier(byte[] value) throws CardException {
        if (!diversifier.equals(Bytes.of(value))) {
            call(Command.SELECT_DIVERSIFIER, Command.SELECT_DIVERSIFIER.giving(0, 0, value));
            diversifier = Bytes.of(value);
        }
    }

    void giveRandom(byte[] challenge) throws CardException {
        call(Command.GIVE_RANDOM, Command.GIVE_RANDOM.giving(0, 0, challenge));
    }

    byte[] cardGenerateKey(KeyRef issuerKey, KeyRef newKey) throws CardException {
        Command command = Command.CARD_GENERATE_KEY;
        byte[] suffix = Octets.of(GENERATE_KEY_SUFFIX);
        byte[] cryptogram = call(
                command,
                issuerKey.equals(KeyRef.NULL)
                        ? command.giving(BY_KIF_AND_KVC, 0x00, newKey.bytes(), suffix)
                        : command.giving(BY_KIF_AND_KVC, BY_KIF_AND_KVC, issuerKey.bytes(), newKey.bytes(), suffix));
        return cryptogram.length == 0x18 ? cryptogram : command.exactly(0x20, cryptogram);
    }

    void digestInit(KeyRef key, byte[] openAnswer) throws CardException {
        call(Command.DIGEST_INIT, Command.DIGEST_INIT.giving(0x00, BY_KIF_AND_KVC, key.bytes(), openAnswer));
    }

    /** An HSM-C1 takes one item at a time; a SAM-C1 as many as fit. */
    void digestUpdate(List<byte[]> items) throws CardException {
        Command command = Command.DIGEST_UPDATE;
        ByteArrayOutputStream batch = new ByteArrayOutputStream();
        for (byte[] item : items) {
            if (batch.size() + 1 + item.length > Octets.MAX_DATA) {
                digestBatch(batch);
            }
            if (hsm || item.length == Octets.MAX_DATA) {
                call(command, command.giving(0x00, 0x00, item));
            } else {
                batch.write(item.length);
                batch.writeBytes(item);
            }
        }
        digestBatch(batch);
    }

    byte[] digestClose() throws CardException {
        return Command.DIGEST_CLOSE.exactly(4, call(Command.DIGEST_CLOSE, Command.DIGEST_CLOSE.asking(0, 0, 4)));
    }

    boolean digestAuthenticate(byte[] cardMac) throws CardException {
        return passes(
                Command.DIGEST_AUTHENTICATE, Command.DIGEST_AUTHENTICATE.giving(0, 0, cardMac), Command.WRONG_PROOF);
    }

    /** Shows the SAM the card's command with its own parts left blank, and returns that command completed. */
    byte[] svPrepare(Purse.Operation operation, byte[] svGetAnswer, byte[] terms) throws CardException {
        byte[] blank = operation.command.giving(0, 0, new byte[1], terms, new byte[SV_SIGNED_LENGTH]);
        byte[] apdu = operation.prepare.giving(
                0x01,
                BY_KIF_AND_KVC,
                Octets.slice(operation.svGet(), 1, 4),
                svGetAnswer,
                Octets.number(Reply.SUCCESS, 2),
                Arrays.copyOfRange(blank, 1, blank.length - SV_SIGNED_LENGTH));
        byte[] answer = operation.prepare.exactly(11, call(operation.prepare, apdu));
        return operation.command.giving(
                answer[0], answer[1], Octets.slice(answer, 2, 1), terms, serial.bytes(), Octets.slice(answer, 3, 8));
    }

    boolean svCheck(byte[] signature) throws CardException {
        return passes(Command.SV_CHECK, Command.SV_CHECK.giving(0, 0, signature), Command.WRONG_PROOF);
    }

    byte[] call(Command command, byte[] apdu) throws CardException {
        Reply reply = exchange(command, apdu);
        if (reply.status() == Command.COUNTER_SPENT) {
            throw new CeilingReached(serial);
        }
        return command.accept(reply);
    }

    Reply exchange(Command command, byte[] apdu) throws CardException {
        Bytes selected = diversifier;
        diversifier = Bytes.EMPTY;
        Reply reply = command.send(link, apdu);
        if (reply.status() == Reply.SUCCESS) {
            diversifier = selected;
        }
        return reply;
    }

    private void digestBatch(ByteArrayOutputStream batch) throws CardException {
        if (batch.size() > 0) {
            call(Command.DIGEST_UPDATE, Command.DIGEST_UPDATE.giving(SEVERAL_ITEMS, 0x00, batch.toByteArray()));
            batch.reset();
        }
    }

    private boolean passes(Command command, byte[] apdu, int statusForNo) throws CardException {
        Reply reply = exchange(command, apdu);
        if (reply.status() == statusForNo) {
            return false;
        }
        command.accept(reply);
        return true;
    }

    private static byte[] psoHeader(KeyRef key, int length) {
        return Octets.of(BY_KIF_AND_KVC, key.kif(), key.kvc(), BUSY_MODE | Octets.within(length, 1, 8, "A signature"));
    }
}
