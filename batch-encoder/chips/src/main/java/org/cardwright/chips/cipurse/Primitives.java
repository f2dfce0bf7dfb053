package org.cardwright.chips.cipurse;

import java.util.Arrays;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.crypto.Crc;
import org.cardwright.common.Bytes;

/** The building blocks of CIPURSE's cryptography. */
public final class Primitives {
    static final int KEY_LENGTH = 16;
    static final int KVV_LENGTH = 3;

    static final int BLOCK = 16;
    static final int HALF_RANDOM = 6;
    static final int MIC_LENGTH = 4;

    private static final byte PADDING_MARK = (byte) 0x80;
    private static final int NLM_BITS = 48;
    private static final long NLM_POLYNOMIAL = 0x135B088CCE173L;

    private Primitives() {}

    /** The key verification value of an AES key of any length. */
    static Bytes kvv(byte[] key) {
        return Bytes.of(Arrays.copyOf(encrypt(key, new byte[BLOCK]), KVV_LENGTH));
    }

    /** E(key, block) xor block. Under a master key this is diversification. */
    public static byte[] oneWay(byte[] key, byte[] block) {
        byte[] result = encrypt(key, block);
        for (int i = 0; i < BLOCK; i++) {
            result[i] ^= block[i];
        }
        return result;
    }

    static byte[] encrypt(byte[] key, byte[] block) {
        try (BlockKey aes = BlockKey.aes(key)) {
            return aes.encrypt(aes.zeroBlock(), block);
        }
    }

    static byte[] decrypt(byte[] key, byte[] block) {
        try (BlockKey aes = BlockKey.aes(key)) {
            return aes.decrypt(aes.zeroBlock(), block);
        }
    }

    /** k0, from the key and the short randoms of card and terminal. */
    static byte[] sessionKey(byte[] key, byte[] cardRandom, byte[] terminalRandom) {
        long product = nlm(number(key, KEY_LENGTH - HALF_RANDOM), number(cardRandom, 0));
        byte[] mixed = new byte[BLOCK];
        for (int i = 0; i < HALF_RANDOM; i++) {
            byte part = (byte) (product >> (NLM_BITS - Byte.SIZE * (i + 1)));
            mixed[BLOCK - 2 * HALF_RANDOM + i] = part;
            mixed[BLOCK - HALF_RANDOM + i] = (byte) (part ^ terminalRandom[i]);
        }
        try {
            return oneWay(mixed, key);
        } finally {
            wipe(mixed);
        }
    }

    /** ISO 9797-1 method 2. */
    static byte[] pad(byte[] data) {
        byte[] padded = Arrays.copyOf(data, paddedLength(data.length));
        padded[data.length] = PADDING_MARK;
        return padded;
    }

    static int paddedLength(int length) {
        return (length / BLOCK + 1) * BLOCK;
    }

    /** The length without the padding, or -1 if the padding is wrong. */
    static int unpaddedLength(byte[] padded) {
        int mark = padded.length - 1;
        while (mark >= 0 && padded[mark] == 0) {
            mark--;
        }
        return mark >= 0 && padded[mark] == PADDING_MARK && padded.length - mark <= BLOCK ? mark : -1;
    }

    static byte[] mic(byte[] data) {
        byte[] straight = Arrays.copyOf(data, (data.length + 3) / 4 * 4);
        byte[] swapped = new byte[straight.length];
        for (int i = 0; i < straight.length; i++) {
            swapped[i] = straight[i ^ 2];
        }
        byte[] first = Crc.crc16(swapped);
        byte[] second = Crc.crc16(straight);
        wipe(straight, swapped);
        return new byte[] {first[1], first[0], second[1], second[0]};
    }

    static void wipe(byte[]... secrets) {
        for (byte[] secret : secrets) {
            Arrays.fill(secret, (byte) 0);
        }
    }

    /** Masks stand in for branches, because one factor is part of a key. */
    private static long nlm(long a, long b) {
        long product = 0;
        for (int bit = NLM_BITS - 1; bit >= 0; bit--) {
            product <<= 1;
            product ^= -(product >>> NLM_BITS) & NLM_POLYNOMIAL;
            product ^= -(b >>> bit & 1) & a;
        }
        return product;
    }

    private static long number(byte[] bytes, int offset) {
        long number = 0;
        for (int i = 0; i < HALF_RANDOM; i++) {
            number = number << Byte.SIZE | (bytes[offset + i] & 0xFF);
        }
        return number;
    }
}
