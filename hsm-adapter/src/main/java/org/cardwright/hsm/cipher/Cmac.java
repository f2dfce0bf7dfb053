package org.cardwright.hsm.cipher;

import java.util.Arrays;
import org.cardwright.common.Secret;

/** CMAC (NIST SP 800-38B). It keeps the subkeys, which are secret, so that each MAC costs one call to the cipher. */
public final class Cmac implements AutoCloseable {
    private static final int AES_BLOCK = 16;
    private static final int AES_REDUCTION = 0x87;
    private static final int TDES_REDUCTION = 0x1B;
    private static final byte PADDING = (byte) 0x80;

    private final BlockCipher cipher;
    private final Secret k1;
    private final Secret k2;

    public Cmac(BlockCipher cipher) {
        this.cipher = cipher;
        try (Secret l = Secret.owning(cipher.ecb(new byte[cipher.blockLength()]))) {
            k1 = doubled(l);
            k2 = doubled(k1);
        }
    }

    /** A whole block of MAC. */
    public byte[] mac(byte[] message) {
        int block = cipher.blockLength();
        int length = Math.max(1, (message.length + block - 1) / block) * block;
        try (Secret padded = Secret.owning(pad(message, length));
                Secret chained = Secret.owning(cipher.cbc(new byte[block], padded.expose()))) {
            return Arrays.copyOfRange(chained.expose(), length - block, length);
        }
    }

    BlockCipher cipher() {
        return cipher;
    }

    /** Fills the message to the length and masks its last block with the subkey that this calls for. */
    byte[] pad(byte[] message, int length) {
        byte[] padded = Arrays.copyOf(message, length);
        if (message.length < length) {
            padded[message.length] = PADDING;
        }
        byte[] subkey = (message.length < length ? k2 : k1).expose();
        for (int i = 0; i < subkey.length; i++) {
            padded[length - subkey.length + i] ^= subkey[i];
        }
        return padded;
    }

    private static Secret doubled(Secret value) {
        byte[] in = value.expose();
        byte[] out = new byte[in.length];
        int carry = 0;
        for (int i = in.length - 1; i >= 0; i--) {
            out[i] = (byte) (in[i] << 1 | carry);
            carry = (in[i] >> 7) & 1;
        }
        out[in.length - 1] ^= (byte) (-carry & (in.length == AES_BLOCK ? AES_REDUCTION : TDES_REDUCTION));
        return Secret.owning(out);
    }

    @Override
    public void close() {
        k1.close();
        k2.close();
    }
}
