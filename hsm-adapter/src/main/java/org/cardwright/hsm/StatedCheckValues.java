package org.cardwright.hsm;

import java.security.PublicKey;
import java.util.Arrays;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.hsm.cipher.BlockCipher;
import org.cardwright.hsm.cipher.Cmac;

/** Compares a key with a check value that another party states. Parties differ in the method and in the length. */
final class StatedCheckValues {
    private static final int SHORTEST = 3;

    private StatedCheckValues() {}

    /** By the legacy method, by CMAC, or by GlobalPlatform's, which encrypts a block of 01 bytes. */
    static boolean matchCipher(BlockCipher cipher, Bytes stated) {
        byte[] zeros = new byte[cipher.blockLength()];
        byte[] ones = zeros.clone();
        Arrays.fill(ones, (byte) 1);
        try (Cmac cmac = new Cmac(cipher)) {
            return match(cipher.ecb(zeros), stated)
                    || match(cmac.mac(zeros), stated)
                    || match(cipher.ecb(ones), stated);
        }
    }

    static boolean matchPair(PublicKey key, Bytes stated) {
        return match(Hash.SHA256.digest(key.getEncoded()), stated);
    }

    /** Wipes {@code whole}, since the encryption of a zero block gives the CMAC subkeys. */
    static boolean match(byte[] whole, Bytes stated) {
        try (Secret value = Secret.owning(whole)) {
            return stated.length() >= SHORTEST
                    && stated.length() <= value.length()
                    && Arrays.equals(value.expose(), 0, stated.length(), stated.toArray(), 0, stated.length());
        }
    }
}
