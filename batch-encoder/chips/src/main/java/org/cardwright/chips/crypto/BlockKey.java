package org.cardwright.chips.crypto;

import java.util.Arrays;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.Mac;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.engines.DESedeEngine;
import org.bouncycastle.crypto.macs.CMac;
import org.bouncycastle.crypto.modes.CBCBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.jspecify.annotations.Nullable;

/** An AES or triple-DES key, ready for use by one thread. Results are new arrays; closing wipes the key. */
public final class BlockKey implements AutoCloseable {
    private static final int AES_BLOCK = 16;
    private static final int DES_BLOCK = 8;

    private final KeyParameter key;
    private final int blockLength;
    private @Nullable BlockCipher encrypting;
    private @Nullable BlockCipher decrypting;
    private @Nullable BlockCipher sending;
    private @Nullable Mac cmac;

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
        if (encrypting == null) {
            encrypting = cbc(true, engine());
        }
        return run(encrypting, true, iv, data);
    }

    /** The legacy DESFire send mode: CBC chaining from a zero IV, but through the decrypt primitive. */
    public byte[] sendLegacy(byte[] data) {
        if (sending == null) {
            BlockCipher engine = engine();
            sending = cbc(true, engine);
            engine.init(false, key);
        }
        return run(sending, true, zeroBlock(), data);
    }

    /** CBC decryption of whole blocks. */
    public byte[] decrypt(byte[] iv, byte[] blocks) {
        if (blocks.length % blockLength != 0) {
            throw new IllegalArgumentException("Not whole blocks");
        }
        if (decrypting == null) {
            decrypting = cbc(false, engine());
        }
        return run(decrypting, false, iv, blocks);
    }

    /** NIST SP 800-38B, except that the chain starts from {@code iv}, as DESFire's running MAC needs. */
    public byte[] cmac(byte[] iv, byte[] message) {
        // The library's CMacWithIV would derive its subkeys from the IV too, which the cards do not.
        if (Arrays.equals(iv, zeroBlock())) {
            return standardCmac(message);
        }
        if (message.length == 0) {
            // The only block is the library's own padding: undo its encryption, and repeat it from the IV.
            return encrypt(iv, decrypt(zeroBlock(), standardCmac(message)));
        }
        // A first block that encrypts to the IV leaves the chain there.
        return standardCmac(decrypt(zeroBlock(), iv), message);
    }

    private byte[] standardCmac(byte[]... parts) {
        if (cmac == null) {
            cmac = new CMac(engine());
            cmac.init(key);
        }
        for (byte[] part : parts) {
            cmac.update(part, 0, part.length);
        }
        byte[] mac = zeroBlock();
        cmac.doFinal(mac, 0);
        return mac;
    }

    private byte[] run(BlockCipher cbc, boolean encrypt, byte[] iv, byte[] data) {
        // Without a key, this sets the IV and keeps the round keys.
        cbc.init(encrypt, new ParametersWithIV(null, iv));
        byte[] blocks = Arrays.copyOf(data, padded(data.length));
        for (int at = 0; at < blocks.length; at += blockLength) {
            cbc.processBlock(blocks, at, blocks, at);
        }
        return blocks;
    }

    private BlockCipher cbc(boolean encrypt, BlockCipher engine) {
        BlockCipher cbc = CBCBlockCipher.newInstance(engine);
        cbc.init(encrypt, key);
        return cbc;
    }

    private BlockCipher engine() {
        return blockLength == AES_BLOCK ? AESEngine.newInstance() : new DESedeEngine();
    }

    /** The library's round keys and CMAC subkeys cannot be wiped; they are dropped for the collector. */
    @Override
    public void close() {
        Arrays.fill(key.getKey(), (byte) 0);
        encrypting = null;
        decrypting = null;
        sending = null;
        cmac = null;
    }
}
