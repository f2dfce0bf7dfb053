package org.cardwright.simulator.desfire;

import java.util.Arrays;
import java.util.function.ToIntFunction;

/** What legacy and EV1 messaging share: a CRC inside enciphered data, and zeros as padding. */
abstract sealed class Messaging implements Protection permits LegacyMessaging, Ev1Messaging {
    private static final byte PADDING_MARK = (byte) 0x80;

    final Cbc cipher;
    private final int macLength;
    private final int crcLength;

    Messaging(Cbc cipher, int macLength, int crcLength) {
        this.cipher = cipher;
        this.macLength = macLength;
        this.crcLength = crcLength;
    }

    abstract void notePlainCommand(byte[] header, byte[] data);

    abstract byte[] commandMac(byte[] header, byte[] data);

    abstract byte[] commandCrc(byte[] header, byte[] data);

    abstract byte[] decipher(byte[] cipherText);

    /** What follows an answer's data in plain or MACed mode. */
    abstract byte[] answerMac(byte[] data, Mode mode);

    abstract byte[] answerCrc(byte[] data);

    abstract byte[] encipher(byte[] plain);

    @Override
    public final Mode usualMode() {
        return Mode.PLAIN;
    }

    @Override
    public final void accept(byte[] header, byte[] body, Mode answerMode) {
        open(header, body, 0, Mode.PLAIN);
    }

    @Override
    public final byte[] openSelfSized(byte[] header, byte[] body, ToIntFunction<byte[]> length, boolean marked) {
        Status.WRONG_LENGTH.unless(body.length > 0 && body.length % cipher.block == 0);
        byte[] clear = decipher(body);
        byte[] data = Arrays.copyOf(clear, length.applyAsInt(clear));
        byte[] trailer = Wire.join(commandCrc(header, data), marked ? new byte[] {PADDING_MARK} : Wire.NOTHING);
        Status.INTEGRITY_ERROR.unless(clear.length == Wire.roundUp(data.length + trailer.length, cipher.block));
        requireTrailer(clear, data.length, trailer);
        return data;
    }

    @Override
    public final byte[] openOtherKey(byte[] header, byte[] body, int length, byte[] oldKey) {
        Status.WRONG_LENGTH.unless(body.length == wireLength(length + crcLength, Mode.ENCIPHERED));
        byte[] clear = decipher(body);
        byte[] data = Arrays.copyOf(clear, length);
        byte[] crcAsSent = commandCrc(header, data);
        for (int i = 0; i < oldKey.length; i++) {
            data[i] ^= oldKey[i];
        }
        requireTrailer(
                clear, length, Wire.join(crcAsSent, commandCrc(Wire.NOTHING, Arrays.copyOf(data, oldKey.length))));
        return data;
    }

    @Override
    public final byte[] withMac(byte[] data) {
        return Wire.join(data, answerMac(data, Mode.PLAIN));
    }

    @Override
    public final int wireLength(int length, Mode mode) {
        return switch (mode) {
            case PLAIN -> length;
            case MACED -> length + macLength;
            case ENCIPHERED -> Wire.roundUp(length + crcLength, cipher.block);
        };
    }

    @Override
    public final byte[] open(byte[] header, byte[] body, int length, Mode mode) {
        Status.WRONG_LENGTH.unless(body.length == wireLength(length, mode));
        byte[] clear = mode == Mode.ENCIPHERED ? decipher(body) : body;
        byte[] data = Arrays.copyOf(clear, length);
        switch (mode) {
            case PLAIN -> notePlainCommand(header, data);
            case MACED -> requireTrailer(clear, length, commandMac(header, data));
            case ENCIPHERED -> requireTrailer(clear, length, commandCrc(header, data));
        }
        return data;
    }

    @Override
    public final Answer seal(byte[] data, Mode mode, boolean openEnded) {
        if (mode != Mode.ENCIPHERED) {
            return Answer.inFrames(Wire.join(data, answerMac(data, mode)), Answer.MAX_FRAME);
        }
        byte[] plain = Wire.join(data, answerCrc(data));
        if (openEnded && plain.length % cipher.block != 0) {
            plain = Wire.join(plain, new byte[] {PADDING_MARK});
        }
        return Answer.inFrames(encipher(plain), Answer.MAX_FRAME / cipher.block * cipher.block);
    }

    /** Refuses unless the trailer, and then only zeros, follow the first {@code length} bytes. */
    static void requireTrailer(byte[] clear, int length, byte[] trailer) {
        Status.INTEGRITY_ERROR.unless(Arrays.equals(
                Arrays.copyOfRange(clear, length, clear.length), Arrays.copyOf(trailer, clear.length - length)));
    }
}
