package org.cardwright.simulator.desfire;

import java.util.Arrays;

/** After Authenticate (0A): each operation starts from a zero IV, and protects the data alone. */
final class LegacyMessaging extends Messaging {
    private static final int MAC_LENGTH = 4;
    private static final int CRC_LENGTH = 2;

    LegacyMessaging(Cbc cipher) {
        super(cipher, MAC_LENGTH, CRC_LENGTH);
    }

    @Override
    void notePlainCommand(byte[] header, byte[] data) {}

    @Override
    byte[] commandMac(byte[] header, byte[] data) {
        return mac(data);
    }

    @Override
    byte[] commandCrc(byte[] header, byte[] data) {
        return Wire.crc16(data);
    }

    @Override
    byte[] decipher(byte[] cipherText) {
        return cipher.decipherLegacy(cipherText);
    }

    @Override
    byte[] answerMac(byte[] data, Mode mode) {
        return mode == Mode.MACED ? mac(data) : Wire.NOTHING;
    }

    @Override
    byte[] answerCrc(byte[] data) {
        return Wire.crc16(data);
    }

    @Override
    byte[] encipher(byte[] plain) {
        return cipher.clearIv().encipher(plain);
    }

    private byte[] mac(byte[] data) {
        encipher(data);
        return Arrays.copyOf(cipher.iv(), MAC_LENGTH);
    }
}
