package org.cardwright.simulator.samav2;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** CBC and CMAC under one AES-128 or two-key TDEA key. */
final class SamCipher {
    private static final ThreadLocal<Map<String, Cipher>> CIPHERS = ThreadLocal.withInitial(HashMap::new);
    private static final int PADDING_MARK = 0x80;

    private final SecretKeySpec key;
    private final int block;

    private SamCipher(SecretKeySpec key, int block) {
        this.key = key;
        this.block = block;
    }

    static SamCipher aes(byte[] key) {
        return new SamCipher(new SecretKeySpec(key, "AES"), 16);
    }

    static SamCipher tdea(byte[] key) {
        return new SamCipher(new SecretKeySpec(Octets.join(key, Octets.cut(key, 0, 8)), "DESede"), 8);
    }

    int block() {
        return block;
    }

    byte[] last(byte[] blocks) {
        return Octets.from(blocks, blocks.length - block);
    }

    byte[] zeroPadded(byte[] data) {
        return Arrays.copyOf(data, (data.length + block - 1) / block * block);
    }

    byte[] encrypt(byte[] data) {
        return encrypt(new byte[block], data);
    }

    byte[] encrypt(byte[] iv, byte[] data) {
        return run(Cipher.ENCRYPT_MODE, iv, zeroPadded(data));
    }

    byte[] decrypt(byte[] blocks) {
        return decrypt(new byte[block], blocks);
    }

    byte[] decrypt(byte[] iv, byte[] blocks) {
        return run(Cipher.DECRYPT_MODE, iv, blocks);
    }

    /** How a reader sends to a legacy DESFire: chained, but through the decrypt primitive. */
    byte[] legacySend(byte[] data) {
        byte[] plain = zeroPadded(data);
        byte[] sent = Octets.NONE;
        byte[] previous = new byte[block];
        for (int at = 0; at < plain.length; at += block) {
            previous = decrypt(Octets.xor(previous, Octets.from(plain, at)));
            sent = Octets.join(sent, previous);
        }
        return sent;
    }

    byte[] cmac(byte[] iv, byte[] message) {
        return cmac(iv, message, Math.max(block, zeroPadded(message).length));
    }

    /** The odd bytes of a CMAC. */
    byte[] shortMac(byte[]... parts) {
        byte[] mac = cmac(new byte[block], Octets.join(parts));
        return Octets.of(mac[1], mac[3], mac[5], mac[7], mac[9], mac[11], mac[13], mac[15]);
    }

    /** AN10922 for AES-128: a CMAC that always spans two blocks. */
    byte[] diversify(byte[] input) {
        return cmac(new byte[block], Octets.join(Octets.of(0x01), input), 2 * block);
    }

    private byte[] cmac(byte[] iv, byte[] message, int paddedLength) {
        byte[] subkey = times2(encrypt(new byte[block]));
        byte[] padded = Arrays.copyOf(message, paddedLength);
        if (message.length < paddedLength) {
            padded[message.length] = (byte) PADDING_MARK;
            subkey = times2(subkey);
        }
        return last(encrypt(iv, Octets.xor(padded, Octets.join(new byte[paddedLength - block], subkey))));
    }

    private static byte[] times2(byte[] value) {
        byte[] shifted = Octets.join(
                new byte[value.length], new BigInteger(1, value).shiftLeft(1).toByteArray());
        byte[] result = Octets.from(shifted, shifted.length - value.length);
        if (value[0] < 0) {
            result[result.length - 1] ^= (byte) 0x87;
        }
        return result;
    }

    private byte[] run(int mode, byte[] iv, byte[] blocks) {
        try {
            Cipher cipher = CIPHERS.get().get(key.getAlgorithm());
            if (cipher == null) {
                cipher = Cipher.getInstance(key.getAlgorithm() + "/CBC/NoPadding");
                CIPHERS.get().put(key.getAlgorithm(), cipher);
            }
            cipher.init(mode, key, new IvParameterSpec(iv));
            return cipher.doFinal(blocks);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has AES and TDEA in CBC", e);
        }
    }
}
