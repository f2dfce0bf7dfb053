package org.cardwright.simulator.desfire;

import java.util.Arrays;

/** After AuthenticateISO (1A) or AuthenticateAES (AA): one IV runs through every command and answer. */
final class Ev1Messaging extends Messaging {
    private static final int MAC_LENGTH = 8;
    private static final int CRC_LENGTH = 4;
    private static final byte[] STATUS_OK = {0};

    private final byte[] wholeBlockSubkey;
    private final byte[] paddedSubkey;

    Ev1Messaging(Cbc cipher) {
        super(cipher, MAC_LENGTH, CRC_LENGTH);
        wholeBlockSubkey = doubled(cipher.encipher(new byte[cipher.block]));
        paddedSubkey = doubled(wholeBlockSubkey);
        cipher.clearIv();
    }

    @Override
    void notePlainCommand(byte[] header, byte[] data) {
        commandMac(header, data);
    }

    @Override
    byte[] commandMac(byte[] header, byte[] data) {
        return cmac(Wire.join(header, data));
    }

    @Override
    byte[] commandCrc(byte[] header, byte[] data) {
        return Wire.crc32(header, data);
    }

    @Override
    byte[] decipher(byte[] cipherText) {
        return cipher.decipher(cipherText);
    }

    @Override
    byte[] answerMac(byte[] data, Mode mode) {
        return cmac(Wire.join(data, STATUS_OK));
    }

    @Override
    byte[] answerCrc(byte[] data) {
        return Wire.crc32(data, STATUS_OK);
    }

    @Override
    byte[] encipher(byte[] plain) {
        return cipher.encipher(plain);
    }

    /** NIST SP 800-38B, but chained from the running IV. */
    private byte[] cmac(byte[] message) {
        byte[] blocks = Arrays.copyOf(message, Wire.roundUp(message.length, cipher.block));
        byte[] subkey = wholeBlockSubkey;
        if (blocks.length > message.length) {
            blocks[message.length] = (byte) 0x80;
            subkey = paddedSubkey;
        }
        for (int i = 0; i < cipher.block; i++) {
            blocks[blocks.length - cipher.block + i] ^= subkey[i];
        }
        cipher.encipher(blocks);
        return Arrays.copyOf(cipher.iv(), MAC_LENGTH);
    }

    private static byte[] doubled(byte[] block) {
        int last = block.length - 1;
        byte[] result = new byte[block.length];
        for (int i = 0; i <= last; i++) {
            result[i] = (byte) (block[i] << 1 | (i < last ? (block[i + 1] & 0xFF) >> 7 : 0));
        }
        if (block[0] < 0) {
            result[last] ^= (byte) (block.length == 16 ? 0x87 : 0x1B);
        }
        return result;
    }
}
