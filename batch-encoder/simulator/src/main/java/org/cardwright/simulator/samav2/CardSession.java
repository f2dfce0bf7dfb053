package org.cardwright.simulator.samav2;

import java.util.Arrays;
import org.cardwright.simulator.card.StatusWord;
import org.jspecify.annotations.Nullable;

/**
 * The SAM's half of a session with a DESFire card. Stand-in: the checksums, padding and MAC length inside these commands
 * are not public, and are here what the card needs.
 */
final class CardSession {
    static final int LENGTH_FIELD = 3;

    private static final int MAC_LENGTH = 8;
    private static final int CHANGE_KEY = 0xC4;

    private final KeyEntry entry;
    private final byte[] key;
    private final SamCipher cipher;
    private final boolean legacy;
    private byte[] iv;

    CardSession(KeyEntry entry, byte[] key) {
        this.entry = entry;
        this.key = key;
        this.legacy = entry.type() == KeyEntry.TYPE_LEGACY_TDEA;
        this.cipher = legacy ? SamCipher.tdea(key) : SamCipher.aes(key);
        this.iv = new byte[cipher.block()];
    }

    static byte[] tdeaSessionKey(byte[] key, byte[] rndA, byte[] rndB) {
        int second = Arrays.equals(key, 0, 8, key, 8, 16) ? 0 : 4;
        return sessionKey(rndA, rndB, second);
    }

    static byte[] sessionKey(byte[] rndA, byte[] rndB, int second) {
        return Octets.join(
                Octets.cut(rndA, 0, 4),
                Octets.cut(rndB, 0, 4),
                Octets.cut(rndA, second, 4),
                Octets.cut(rndB, second, 4));
    }

    int block() {
        return cipher.block();
    }

    byte[] dumpKey() throws Refused {
        Refused.unless(entry.has(KeyEntry.Flag.DUMP_SESSION_KEY), StatusWord.CONDITIONS_NOT_SATISFIED);
        return key.clone();
    }

    byte[] generateMac(byte[] message) throws Refused {
        requireAes(KeyEntry.Flag.NO_GENERATE_MAC);
        return mac(message);
    }

    void verifyMac(byte[] messageAndMac) throws Refused {
        requireAes(KeyEntry.Flag.NO_VERIFY_MAC);
        int end = messageAndMac.length - MAC_LENGTH;
        Refused.unless(end >= 0, StatusWord.WRONG_LENGTH);
        Refused.unless(
                Arrays.equals(mac(Octets.cut(messageAndMac, 0, end)), Octets.from(messageAndMac, end)),
                Refused.WRONG_PROOF);
    }

    byte[] encipher(byte[] command, int offset) throws Refused {
        Refused.unless(!entry.has(KeyEntry.Flag.NO_ENCIPHER), StatusWord.CONDITIONS_NOT_SATISFIED);
        Refused.unless(offset < command.length, StatusWord.WRONG_LENGTH);
        byte[] data = Octets.from(command, offset);
        return send(Octets.join(data, legacy ? Octets.crc16(command) : Octets.crc32(command)));
    }

    /** Takes the data's length, the cipher text and the card's status byte. */
    byte[] decipher(byte[] input) throws Refused {
        requireAes(KeyEntry.Flag.NO_DECIPHER);
        int cipherLength = input.length - 4;
        Refused.unless(cipherLength > 0 && cipherLength % cipher.block() == 0, StatusWord.WRONG_LENGTH);
        int length = (input[0] & 0xFF) | (input[1] & 0xFF) << 8 | (input[2] & 0xFF) << 16;
        Refused.unless(length + 4 <= cipherLength, StatusWord.WRONG_LENGTH);
        byte[] cipherText = Octets.cut(input, LENGTH_FIELD, cipherLength);
        byte[] plain = cipher.decrypt(iv, cipherText);
        iv = cipher.last(cipherText);
        byte[] data = Octets.cut(plain, 0, length);
        byte[] checked = Octets.join(data, Octets.crc32(Octets.join(data, Octets.from(input, input.length - 1))));
        boolean zeros = Arrays.equals(plain, cipher.zeroPadded(checked));
        Refused.unless(
                zeros || Arrays.equals(plain, cipher.zeroPadded(Octets.join(checked, Octets.of(0x80)))),
                Refused.WRONG_PROOF);
        return data;
    }

    /** {@code old} is null for the key in use; {@code version} is empty for a key that is not AES. */
    byte[] changeKey(int keyNumber, byte @Nullable [] old, byte[] next, byte[] version) {
        byte[] field = Octets.join(old == null ? next : Octets.xor(next, old), version);
        byte[] ofField =
                legacy ? Octets.crc16(field) : Octets.crc32(Octets.join(Octets.of(CHANGE_KEY, keyNumber), field));
        byte[] ofKey = legacy ? Octets.crc16(next) : Octets.crc32(next);
        return send(Octets.join(field, ofField, old == null ? Octets.NONE : ofKey));
    }

    private byte[] mac(byte[] message) {
        iv = cipher.cmac(iv, message);
        return Octets.cut(iv, 0, MAC_LENGTH);
    }

    private byte[] send(byte[] plain) {
        if (legacy) {
            return cipher.legacySend(plain);
        }
        byte[] cipherText = cipher.encrypt(iv, plain);
        iv = cipher.last(cipherText);
        return cipherText;
    }

    /** Legacy MACs and deciphering are not simulated. */
    private void requireAes(KeyEntry.Flag forbidding) throws Refused {
        Refused.unless(!legacy && !entry.has(forbidding), StatusWord.CONDITIONS_NOT_SATISFIED);
    }
}
