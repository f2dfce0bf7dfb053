package org.cardwright.chips.desfire;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.crypto.Crc;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.jspecify.annotations.Nullable;

/** The first DESFire's messaging: only the data is protected, each time from a zero IV, and plain means no MAC. */
final class LegacySession implements Session {
    private static final int MAC_LENGTH = 4;
    private static final int CRC_LENGTH = 2;

    private final BlockKey key;
    private final ClearKeys keys;

    LegacySession(BlockKey key, ClearKeys keys) {
        this.key = key;
        this.keys = keys;
    }

    @Override
    public byte[] protect(byte[] command, int clearLength, CommMode mode) {
        byte[] data = Arrays.copyOfRange(command, clearLength, command.length);
        return switch (mode) {
            case PLAIN -> command;
            case MACED -> Bytes.concat(command, mac(data));
            case ENCIPHERED -> Bytes.concat(Arrays.copyOf(command, clearLength), encipher(data, Crc.crc16(data)));
        };
    }

    @Override
    public Optional<byte[]> open(byte[] answer, CommMode mode, int length) {
        return switch (mode) {
            case PLAIN -> Optional.of(answer);
            case MACED -> checkMac(answer);
            case ENCIPHERED -> decipher(answer, length);
        };
    }

    @Override
    public byte[] keyCryptogram(byte[] header, @Nullable CardKey old, CardKey next, boolean cardMaster) {
        try (Secret field = keys.changeField(old, next);
                Secret value = keys.valueOf(next)) {
            byte[] ofField = Crc.crc16(field.expose());
            return old == null
                    ? encipher(field.expose(), ofField)
                    : encipher(field.expose(), ofField, Crc.crc16(value.expose()));
        }
    }

    private byte[] encipher(byte[]... parts) {
        try (Secret plain = Secret.owning(Bytes.concat(parts))) {
            return key.sendLegacy(plain.expose());
        }
    }

    private byte[] mac(byte[] data) {
        return Arrays.copyOf(key.lastBlock(key.encrypt(key.zeroBlock(), data)), MAC_LENGTH);
    }

    private Optional<byte[]> checkMac(byte[] answer) {
        int end = answer.length - MAC_LENGTH;
        if (end <= 0) {
            return Optional.empty();
        }
        byte[] data = Arrays.copyOf(answer, end);
        byte[] mac = Arrays.copyOfRange(answer, end, answer.length);
        return MessageDigest.isEqual(mac, mac(data)) ? Optional.of(data) : Optional.empty();
    }

    private Optional<byte[]> decipher(byte[] answer, int length) {
        if (answer.length != key.padded(length + CRC_LENGTH)) {
            return Optional.empty();
        }
        byte[] plain = key.decrypt(key.zeroBlock(), answer);
        byte[] data = Arrays.copyOf(plain, length);
        return Trailer.holds(plain, length, Crc.crc16(data)) ? Optional.of(data) : Optional.empty();
    }

    @Override
    public void close() {
        key.close();
    }
}
