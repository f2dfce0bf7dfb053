package org.cardwright.chips.desfire;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.crypto.Crc;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.jspecify.annotations.Nullable;

/** EV2 messaging: each MAC and IV is made afresh from the transaction identifier and a count of the commands. */
final class Ev2Session implements Session {
    private static final int BLOCK = 16;
    private static final int MAC_LENGTH = 8;
    private static final int LAST_COUNT = 0xFFFF;
    private static final byte PADDING_MARK = (byte) 0x80;
    private static final byte SUCCESS = 0x00;
    private static final byte[] COMMAND_LABEL = {(byte) 0xA5, 0x5A};
    private static final byte[] ANSWER_LABEL = {0x5A, (byte) 0xA5};

    /** What AuthenticateEV2NonFirst carries from one session to the next. Neither part is secret. */
    record Transaction(Bytes id, int counter) {}

    private final BlockKey cipherKey;
    private final BlockKey macKey;
    private final Bytes id;
    private final ClearKeys keys;
    private int counter;

    Ev2Session(BlockKey cipherKey, BlockKey macKey, Transaction transaction, ClearKeys keys) {
        this.cipherKey = cipherKey;
        this.macKey = macKey;
        this.id = transaction.id();
        this.counter = transaction.counter();
        this.keys = keys;
    }

    Transaction transaction() {
        return new Transaction(id, counter);
    }

    /** The one mode in which both the command and its answer travel. */
    static CommMode modeOf(Request request, CommMode answerMode) {
        CommMode asked = request.mode() == CommMode.PLAIN ? answerMode : request.mode();
        return asked == CommMode.PLAIN && !request.command().followsFile() ? CommMode.MACED : asked;
    }

    @Override
    public byte[] protect(byte[] command, int clearLength, CommMode mode) {
        if (counter == LAST_COUNT) {
            throw new IllegalStateException("An EV2 transaction takes at most 65,535 commands");
        }
        if (mode == CommMode.PLAIN) {
            return command;
        }
        byte[] sent = command;
        if (mode == CommMode.ENCIPHERED && clearLength < command.length) {
            try (Secret data = Secret.owning(Arrays.copyOfRange(command, clearLength, command.length + 1))) {
                data.expose()[data.length() - 1] = PADDING_MARK;
                sent = Bytes.concat(
                        Arrays.copyOf(command, clearLength), cipherKey.encrypt(iv(COMMAND_LABEL), data.expose()));
            }
        }
        return Bytes.concat(sent, mac(sent[0], Arrays.copyOfRange(sent, 1, sent.length)));
    }

    @Override
    public Optional<byte[]> open(byte[] answer, CommMode mode, int length) {
        counter++;
        if (mode == CommMode.PLAIN) {
            return Optional.of(answer);
        }
        int end = answer.length - MAC_LENGTH;
        if (end < 0) {
            return Optional.empty();
        }
        byte[] data = Arrays.copyOf(answer, end);
        if (!MessageDigest.isEqual(Arrays.copyOfRange(answer, end, answer.length), mac(SUCCESS, data))) {
            return Optional.empty();
        }
        return mode == CommMode.ENCIPHERED && end > 0 ? decipher(data, length) : Optional.of(data);
    }

    @Override
    public byte[] keyCryptogram(byte[] header, @Nullable CardKey old, CardKey next, boolean cardMaster) {
        try (Secret field = keys.changeField(old, next);
                Secret value = keys.valueOf(next);
                Secret command = Secret.owning(
                        Bytes.concat(header, field.expose(), old == null ? new byte[0] : Crc.crc32(value.expose())))) {
            byte[] sent = protect(command.expose(), header.length, CommMode.ENCIPHERED);
            return Arrays.copyOfRange(sent, header.length, sent.length);
        }
    }

    private Optional<byte[]> decipher(byte[] cipherText, int length) {
        if (length < 0 || cipherText.length != cipherKey.padded(length + 1)) {
            return Optional.empty();
        }
        byte[] plain = cipherKey.decrypt(iv(ANSWER_LABEL), cipherText);
        byte[] data = Arrays.copyOf(plain, length);
        byte[] expected = Arrays.copyOf(data, plain.length);
        expected[length] = PADDING_MARK;
        return MessageDigest.isEqual(plain, expected) ? Optional.of(data) : Optional.empty();
    }

    private byte[] iv(byte[] label) {
        return cipherKey.encrypt(new byte[BLOCK], Bytes.concat(label, id.toArray(), count()));
    }

    /** Every second byte of the CMAC. The code is the command's, or the answer's status. */
    private byte[] mac(byte code, byte[] rest) {
        byte[] whole = macKey.cmac(new byte[BLOCK], Bytes.concat(new byte[] {code}, count(), id.toArray(), rest));
        byte[] mac = new byte[MAC_LENGTH];
        for (int i = 0; i < MAC_LENGTH; i++) {
            mac[i] = whole[2 * i + 1];
        }
        return mac;
    }

    private byte[] count() {
        return new byte[] {(byte) counter, (byte) (counter >> Byte.SIZE)};
    }

    @Override
    public void close() {
        cipherKey.close();
        macKey.close();
    }
}
