package org.cardwright.simulator.desfire;

import java.util.Arrays;

/** The protection of commands and answers that an authentication sets up. */
abstract sealed class Messaging permits LegacyMessaging, Ev1Messaging {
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

    final int crcLength() {
        return crcLength;
    }

    /** How many bytes carry this much data to the card. */
    final int wireLength(int length, Mode mode) {
        return switch (mode) {
            case PLAIN -> length;
            case MACED -> length + macLength;
            case ENCIPHERED -> Wire.roundUp(length + crcLength, cipher.block);
        };
    }

    /** Checks a command's body and returns its {@code length} bytes of data. */
    final byte[] open(byte[] header, byte[] body, int length, Mode mode) {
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

    /** {@code openEnded} says that the reader named no length, so the padding must show where the data ends. */
    final Answer seal(byte[] data, Mode mode, boolean openEnded) {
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
