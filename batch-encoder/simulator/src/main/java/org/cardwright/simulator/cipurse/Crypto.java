package org.cardwright.simulator.cipurse;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.BigIntegers;
import org.cardwright.simulator.card.Checksums;

/** The functions of CIPURSE's cryptography, under the names that its descriptions use. */
final class Crypto {
    static final int BLOCK = 16;
    static final int KVV = 3;

    private static final BigInteger MODULUS = new BigInteger("135B088CCE173", 16);

    private Crypto() {}

    static byte[] aes(boolean encrypt, byte[] key, byte[] block) {
        BlockCipher aes = AESEngine.newInstance();
        aes.init(encrypt, new KeyParameter(key));
        byte[] out = new byte[BLOCK];
        aes.processBlock(block, 0, out, 0);
        return out;
    }

    static byte[] oneWay(byte[] key, byte[] block) {
        return xor(aes(true, key, block), block);
    }

    static byte[] kvv(byte[] key) {
        return Arrays.copyOf(aes(true, key, new byte[BLOCK]), KVV);
    }

    static byte[] xor(byte[] left, byte[] right) {
        byte[] result = new byte[left.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = (byte) (left[i] ^ right[i]);
        }
        return result;
    }

    /** Multiplies two polynomials of 6 bytes in full, and then reduces. */
    static byte[] nlm(byte[] left, byte[] right) {
        BigInteger a = new BigInteger(1, left);
        BigInteger b = new BigInteger(1, right);
        BigInteger product = BigInteger.ZERO;
        for (int bit = 0; bit < b.bitLength(); bit++) {
            product = b.testBit(bit) ? product.xor(a.shiftLeft(bit)) : product;
        }
        while (product.bitLength() >= MODULUS.bitLength()) {
            product = product.xor(MODULUS.shiftLeft(product.bitLength() - MODULUS.bitLength()));
        }
        return BigIntegers.asUnsignedByteArray(6, product);
    }

    static byte[] mic(byte[] data) {
        byte[] filled = Arrays.copyOf(data, data.length + Math.floorMod(-data.length, 4));
        ByteBuffer swapped = ByteBuffer.allocate(filled.length);
        for (int at = 0; at < filled.length; at += 4) {
            swapped.put(filled, at + 2, 2).put(filled, at, 2);
        }
        return Fields.join(crc(swapped.array()), crc(filled));
    }

    private static byte[] crc(byte[] data) {
        return Fields.bytes(Checksums.crcA(data), 2);
    }
}
