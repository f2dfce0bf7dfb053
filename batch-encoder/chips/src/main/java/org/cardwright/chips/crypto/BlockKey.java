package org.cardwright.chips.crypto;

import java.util.Arrays;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.jspecify.annotations.Nullable;

/** An AES or triple-DES key, ready for use by one thread. Results are new arrays; closing wipes the key. */
public final class BlockKey implements AutoCloseable {
    private static final int AES_BLOCK = 16;
    private static final int DES_BLOCK = 8;
    private static final byte PADDING_MARK = (byte) 0x80;

    private final KeyParameter key;
    private final int blockLength;
    private @Nullable BlockCipher forward;
    private @Nullable BlockCipher backward;
    private byte @Nullable [] firstSubkey;

    private BlockKey(byte[] key, int blockLength) {
        this.key = new KeyParameter(key);
        this.blockLength = blockLength;
    }

    /** Copies the key. */
    public static BlockKey aes(byte[] key) {
        return new BlockKey(key, AES_BLOCK);
    }

    /** Copies a key of 16 or 24 bytes. Equal halves make it single DES. */
    public static BlockKey tdes(byte[] key) {
        return new BlockKey(key, DES_BLOCK);
    }

    public byte[] zeroBlock() {
        return new byte[blockLength];
    }

    public byte[] lastBlock(byte[] blocks) {
        return Arrays.copyOfRange(blocks, blocks.length - blockLength, blocks.length);
    }

    /** The length rounded up to whole blocks. */
    public int padded(int length) {
        return (length + blockLength - 1) / blockLength * blockLength;
    }

    /** CBC encryption; zeros fill the last block. */
    public byte[] encrypt(byte[] iv, byte[] data) {
        return chain(forward(), iv, Arrays.copyOf(data, padded(data.length)));
    }

    /** The legacy DESFire send mode: CBC chaining from a zero IV, but through the decrypt primitive. */
    public byte[] sendLegacy(byte[] data) {
        return chain(backward(), zeroBlock(), Arrays.copyOf(data, padded(data.length)));
    }

    /** CBC decryption of whole blocks. */
    public byte[] decrypt(byte[] iv, byte[] blocks) {
        BlockCipher cipher = backward();
        byte[] plain = new byte[blocks.length];
        for (int at = 0; at < blocks.length; at += blockLength) {
            cipher.processBlock(blocks, at, plain, at);
            xorBlock(plain, at, at == 0 ? iv : blocks, Math.max(0, at - blockLength));
        }
        return plain;
    }

    /** NIST SP 800-38B, except that the chain starts from {@code iv}, as DESFire's running MAC needs. */
    public byte[] cmac(byte[] iv, byte[] message) {
        if (firstSubkey == null) {
            firstSubkey = doubled(encrypt(zeroBlock(), zeroBlock()));
        }
        byte[] blocks = Arrays.copyOf(message, Math.max(blockLength, padded(message.length)));
        boolean whole = blocks.length == message.length;
        if (!whole) {
            blocks[message.length] = PADDING_MARK;
        }
        xorBlock(blocks, blocks.length - blockLength, whole ? firstSubkey : doubled(firstSubkey), 0);
        return lastBlock(chain(forward(), iv, blocks));
    }

    private byte[] chain(BlockCipher cipher, byte[] iv, byte[] blocks) {
        for (int at = 0; at < blocks.length; at += blockLength) {
            xorBlock(blocks, at, at == 0 ? iv : blocks, Math.max(0, at - blockLength));
            cipher.processBlock(blocks, at, blocks, at);
        }
        return blocks;
    }

    private void xorBlock(byte[] target, int at, byte[] mask, int from) {
        for (int i = 0; i < blockLength; i++) {
            target[at + i] ^= mask[from + i];
        }
    }

    private byte[] doubled(byte[] block) {
        byte[] result = new byte[blockLength];
        int carry = 0;
        for (int i = blockLength - 1; i >= 0; i--) {
            result[i] = (byte) (block[i] << 1 | carry);
            carry = (block[i] & 0xFF) >> 7;
        }
        result[blockLength - 1] ^= (byte) (-carry & (blockLength == AES_BLOCK ? 0x87 : 0x1B));
        return result;
    }

    private BlockCipher forward() {
        if (forward == null) {
            forward = engine(true);
        }
        return forward;
    }

    private BlockCipher backward() {
        if (backward == null) {
            backward = engine(false);
        }
        return backward;
    }

    private BlockCipher engine(boolean encrypting) {
        BlockCipher engine = blockLength == AES_BLOCK ? AESEngine.newInstance() : new DESedeEngine();
        engine.init(encrypting, key);
        return engine;
    }

    /** The library's expanded round keys cannot be wiped; they are dropped for the collector. */
    @Override
    public void close() {
        Arrays.fill(key.getKey(), (byte) 0);
        if (firstSubkey != null) {
            Arrays.fill(firstSubkey, (byte) 0);
        }
        forward = null;
        backward = null;
    }
}
