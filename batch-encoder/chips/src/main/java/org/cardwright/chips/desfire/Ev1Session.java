package org.cardwright.chips.desfire;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.crypto.Crc;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.jspecify.annotations.Nullable;

/** EV1 messaging: one IV runs through every command and answer, as a CMAC or as the last cipher block. */
final class Ev1Session implements Session {
    private static final int MAC_LENGTH = 8;
    private static final int CRC_LENGTH = 4;
    private static final byte[] PADDING_MARK = {(byte) 0x80};
    private static final byte[] SUCCESS = {0x00};

    private final BlockKey key;
    private final ClearKeys keys;
    private byte[] iv;

    Ev1Session(BlockKey key, ClearKeys keys) {
        this.key = key;
        this.keys = keys;
        this.iv = key.zeroBlock();
    }

    @Override
    public byte[] protect(byte[] command, int clearLength, CommMode mode) {
        if (mode == CommMode.ENCIPHERED) {
            byte[] data = Arrays.copyOfRange(command, clearLength, command.length);
            return Bytes.concat(Arrays.copyOf(command, clearLength), encipher(data, Crc.crc32(command)));
        }
        iv = key.cmac(iv, command);
        return mode == CommMode.MACED ? Bytes.concat(command, Arrays.copyOf(iv, MAC_LENGTH)) : command;
    }

    /** As an enciphered command, with 80 between the CRC and the zeros. */
    byte[] protectWithMarkedPadding(byte[] command, int clearLength) {
        byte[] data = Arrays.copyOfRange(command, clearLength, command.length);
        return Bytes.concat(Arrays.copyOf(command, clearLength), encipher(data, Crc.crc32(command), PADDING_MARK));
    }

    @Override
    public Optional<byte[]> open(byte[] answer, CommMode mode, int length) {
        if (mode == CommMode.ENCIPHERED) {
            return decipher(answer, length);
        }
        int end = answer.length - MAC_LENGTH;
        if (end < 0) {
            return Optional.empty();
        }
        byte[] data = Arrays.copyOf(answer, end);
        iv = key.cmac(iv, Bytes.concat(data, SUCCESS));
        byte[] mac = Arrays.copyOfRange(answer, end, answer.length);
        return MessageDigest.isEqual(mac, Arrays.copyOf(iv, MAC_LENGTH)) ? Optional.of(data) : Optional.empty();
    }

    @Override
    public byte[] keyCryptogram(byte[] header, @Nullable CardKey old, CardKey next, boolean cardMaster) {
        try (Secret field = keys.changeField(old, next);
                Secret value = keys.valueOf(next)) {
            byte[] ofCommand = Crc.crc32(header, field.expose());
            return old == null
                    ? encipher(field.expose(), ofCommand)
                    : encipher(field.expose(), ofCommand, Crc.crc32(value.expose()));
        }
    }

    private byte[] encipher(byte[]... parts) {
        try (Secret plain = Secret.owning(Bytes.concat(parts))) {
            byte[] cipherText = key.encrypt(iv, plain.expose());
            iv = key.lastBlock(cipherText);
            return cipherText;
        }
    }

    private Optional<byte[]> decipher(byte[] answer, int length) {
        if (answer.length != key.padded(length + CRC_LENGTH)) {
            return Optional.empty();
        }
        byte[] plain = key.decrypt(iv, answer);
        iv = key.lastBlock(answer);
        byte[] data = Arrays.copyOf(plain, length);
        return Trailer.holds(plain, length, Crc.crc32(data, SUCCESS)) ? Optional.of(data) : Optional.empty();
    }

    @Override
    public void close() {
        key.close();
    }
}
