package org.cardwright.hsm.cipher;

/** Encipherment under one key, wherever that key is. Inputs are whole blocks; results belong to the caller. */
public interface BlockCipher {
    int blockLength();

    byte[] ecb(byte[] blocks);

    byte[] cbc(byte[] iv, byte[] blocks);
}
