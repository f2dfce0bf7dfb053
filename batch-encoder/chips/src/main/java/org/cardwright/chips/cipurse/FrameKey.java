package org.cardwright.chips.cipurse;

import static org.cardwright.chips.cipurse.Primitives.BLOCK;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.common.Bytes;

/** The one key of a secure channel, which every block in either direction moves on. It works on padded blocks. */
final class FrameKey implements AutoCloseable {
    static final int MAC_LENGTH = 8;

    private static final byte STEP_KEY_BYTE = 0x74;

    private final BlockKey stepKey;
    private byte[] key;

    /** Takes over the array. */
    FrameKey(byte[] first) {
        key = first;
        byte[] constant = new byte[BLOCK];
        Arrays.fill(constant, STEP_KEY_BYTE);
        stepKey = BlockKey.aes(constant);
    }

    byte[] mac(byte[] blocks) {
        byte[] before = key.clone();
        for (int at = 0; at < blocks.length; at += BLOCK) {
            moveTo(Primitives.oneWay(key, Arrays.copyOfRange(blocks, at, at + BLOCK)));
        }
        byte[] mac = Arrays.copyOf(Primitives.oneWay(before, key), MAC_LENGTH);
        Primitives.wipe(before);
        return mac;
    }

    byte[] encipher(byte[] blocks) {
        return transform(blocks, Primitives::encrypt);
    }

    byte[] decipher(byte[] blocks) {
        return transform(blocks, Primitives::decrypt);
    }

    @Override
    public void close() {
        Primitives.wipe(key);
    }

    private byte[] transform(byte[] blocks, BinaryOperator<byte[]> cipher) {
        ByteBuffer out = ByteBuffer.allocate(blocks.length);
        for (int at = 0; at < blocks.length; at += BLOCK) {
            moveTo(Bytes.xor(stepKey.encrypt(stepKey.zeroBlock(), key), key));
            byte[] block = Arrays.copyOfRange(blocks, at, at + BLOCK);
            out.put(cipher.apply(key, block));
            Primitives.wipe(block);
        }
        return out.array();
    }

    private void moveTo(byte[] next) {
        Primitives.wipe(key);
        key = next;
    }
}
