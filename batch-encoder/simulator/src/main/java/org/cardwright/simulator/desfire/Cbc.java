package org.cardwright.simulator.desfire;

import java.util.Arrays;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.params.KeyParameter;

/** A key in cipher block chaining, with one IV that runs through all operations until it is cleared. */
final class Cbc {
    final int block;
    private final BlockCipher forward;
    private final BlockCipher backward;
    private byte[] iv;

    Cbc(KeyType type, byte[] key) {
        forward = engine(type, key, true);
        backward = engine(type, key, false);
        block = forward.getBlockSize();
        iv = new byte[block];
    }

    Cbc clearIv() {
        iv = new byte[block];
        return this;
    }

    /** The last cipher block. */
    byte[] iv() {
        return iv.clone();
    }

    /** Pads with zeros. */
    byte[] encipher(byte[] plain) {
        byte[] out = Arrays.copyOf(plain, Wire.roundUp(plain.length, block));
        for (int at = 0; at < out.length; at += block) {
            xorIv(out, at);
            forward.processBlock(out, at, out, at);
            System.arraycopy(out, at, iv, 0, block);
        }
        return out;
    }

    byte[] decipher(byte[] cipherText) {
        return unchain(backward, cipherText);
    }

    /** Opens what a legacy reader sent, which it made with the deciphering primitive. */
    byte[] decipherLegacy(byte[] cipherText) {
        return clearIv().unchain(forward, cipherText);
    }

    private byte[] unchain(BlockCipher primitive, byte[] cipherText) {
        byte[] out = new byte[cipherText.length];
        for (int at = 0; at < out.length; at += block) {
            primitive.processBlock(cipherText, at, out, at);
            xorIv(out, at);
            System.arraycopy(cipherText, at, iv, 0, block);
        }
        return out;
    }

    private void xorIv(byte[] bytes, int at) {
        for (int i = 0; i < block; i++) {
            bytes[at + i] ^= iv[i];
        }
    }

    private static BlockCipher engine(KeyType type, byte[] key, boolean enciphering) {
        BlockCipher engine = type == KeyType.AES ? AESEngine.newInstance() : new DESedeEngine();
        engine.init(enciphering, new KeyParameter(key));
        return engine;
    }
}
