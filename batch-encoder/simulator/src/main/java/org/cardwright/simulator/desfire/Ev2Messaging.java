package org.cardwright.simulator.desfire;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.macs.CMac;
import org.bouncycastle.crypto.params.KeyParameter;

/** After AuthenticateEV2First (71) or NonFirst (77). An answer travels in the mode of its command. */
final class Ev2Messaging implements Protection {
    static final int BLOCK = 16;
    private static final int MAC_LENGTH = 8;
    private static final int CRC_LENGTH = 4;
    private static final int LAST_COUNT = 0xFFFF;
    private static final int TO_CARD = 0x5AA5;
    private static final int FROM_CARD = 0xA55A;
    private static final byte[] PADDING_MARK = {(byte) 0x80};

    final byte[] transactionId;
    private final byte[] cipherKey;
    private final byte[] macKey;
    private int counter;
    private Mode commandMode = Mode.MACED;

    Ev2Messaging(byte[] cipherKey, byte[] macKey, byte[] transactionId, int counter) {
        this.cipherKey = cipherKey;
        this.macKey = macKey;
        this.transactionId = transactionId;
        this.counter = counter;
    }

    static Ev2Messaging agreed(byte[] key, byte[] rndA, byte[] rndB, byte[] transactionId, int counter) {
        byte[] context = Wire.join(
                Arrays.copyOf(rndA, 8), Arrays.copyOfRange(rndB, 6, BLOCK), Arrays.copyOfRange(rndA, 8, BLOCK));
        for (int i = 2; i < 8; i++) {
            context[i] ^= rndB[i - 2];
        }
        byte[] lengths = {0x00, 0x01, 0x00, (byte) 0x80};
        return new Ev2Messaging(
                cmac(key, Wire.bytes(TO_CARD, 2), lengths, context),
                cmac(key, Wire.bytes(FROM_CARD, 2), lengths, context),
                transactionId,
                counter);
    }

    int counter() {
        return counter;
    }

    @Override
    public Mode usualMode() {
        return Mode.MACED;
    }

    @Override
    public int wireLength(int length, Mode mode) {
        if (mode == Mode.PLAIN) {
            return length;
        }
        return (mode == Mode.ENCIPHERED && length > 0 ? Wire.roundUp(length + 1, BLOCK) : length) + MAC_LENGTH;
    }

    @Override
    public byte[] open(byte[] header, byte[] body, int length, Mode mode) {
        Status.WRONG_LENGTH.unless(body.length == wireLength(length, mode));
        return unpadded(receive(header, body, mode), length);
    }

    @Override
    public void accept(byte[] header, byte[] body, Mode answerMode) {
        open(header, body, 0, answerMode);
    }

    @Override
    public byte[] openSelfSized(byte[] header, byte[] body, ToIntFunction<byte[]> length, boolean marked) {
        Status.WRONG_LENGTH.unless(body.length > MAC_LENGTH && body.length % BLOCK == MAC_LENGTH);
        byte[] clear = receive(header, body, Mode.ENCIPHERED);
        int size = length.applyAsInt(clear);
        Status.WRONG_LENGTH.unless(body.length == wireLength(size, Mode.ENCIPHERED));
        return unpadded(clear, size);
    }

    @Override
    public byte[] openOtherKey(byte[] header, byte[] body, int length, byte[] oldKey) {
        byte[] clear = open(header, body, length + CRC_LENGTH, Mode.ENCIPHERED);
        for (int i = 0; i < oldKey.length; i++) {
            clear[i] ^= oldKey[i];
        }
        Messaging.requireTrailer(clear, length, Wire.crc32(Arrays.copyOf(clear, oldKey.length)));
        return Arrays.copyOf(clear, length);
    }

    @Override
    public Answer seal(byte[] data, Mode mode, boolean openEnded) {
        if (commandMode == Mode.PLAIN) {
            return Answer.inFrames(data, Answer.MAX_FRAME);
        }
        boolean enciphered = commandMode == Mode.ENCIPHERED && data.length > 0;
        return Answer.inFrames(
                withMac(enciphered ? cipher(FROM_CARD).encipher(Wire.join(data, PADDING_MARK)) : data),
                Answer.MAX_FRAME);
    }

    @Override
    public byte[] withMac(byte[] data) {
        return Wire.join(data, mac(0, data));
    }

    /** Checks the MAC, deciphers, and counts the command, even a plain one. */
    private byte[] receive(byte[] header, byte[] body, Mode mode) {
        Status.AUTHENTICATION_ERROR.unless(counter < LAST_COUNT);
        byte[] data = body;
        if (mode != Mode.PLAIN) {
            data = Arrays.copyOf(body, body.length - MAC_LENGTH);
            Messaging.requireTrailer(
                    body, data.length, mac(header[0], Wire.join(Arrays.copyOfRange(header, 1, header.length), data)));
        }
        if (mode == Mode.ENCIPHERED) {
            data = cipher(TO_CARD).decipher(data);
        }
        commandMode = mode;
        counter++;
        return data;
    }

    private static byte[] unpadded(byte[] clear, int length) {
        Messaging.requireTrailer(clear, length, PADDING_MARK);
        return Arrays.copyOf(clear, length);
    }

    /** Enciphering the label's block leaves the chain at the IV. */
    private Cbc cipher(int label) {
        Cbc cipher = new Cbc(KeyType.AES, cipherKey);
        cipher.encipher(Wire.join(Wire.bytes(label, 2), transactionId, Wire.bytes(counter, 2)));
        return cipher;
    }

    private byte[] mac(int code, byte[] rest) {
        return truncated(cmac(macKey, Wire.bytes(code, 1), Wire.bytes(counter, 2), transactionId, rest));
    }

    static byte[] truncated(byte[] cmac) {
        byte[] mac = new byte[MAC_LENGTH];
        for (int i = 1; i < BLOCK; i += 2) {
            mac[i / 2] = cmac[i];
        }
        return mac;
    }

    static byte[] cmac(byte[] key, byte[]... parts) {
        CMac cmac = new CMac(AESEngine.newInstance());
        cmac.init(new KeyParameter(key));
        for (byte[] part : parts) {
            cmac.update(part, 0, part.length);
        }
        byte[] result = new byte[BLOCK];
        cmac.doFinal(result, 0);
        return result;
    }
}
