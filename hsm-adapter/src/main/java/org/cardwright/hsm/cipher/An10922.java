package org.cardwright.hsm.cipher;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;

/**
 * NXP's key diversification. Its input always fills two blocks, so a plain CMAC gives another key for a short one. TDES
 * results are raw: DESFire's version bits are the caller's to set.
 */
public final class An10922 {
    private static final int AES192_OVERLAP = 8;

    private An10922() {}

    /** The longest M, in bytes, under this kind of master. The shortest is one byte. */
    public static int longestInput(KeyAlgorithm algorithm) {
        return 2 * algorithm.blockLength() - 1;
    }

    /** A key for each M, in two calls to the cipher however many there are. */
    public static List<Secret> derive(Cmac master, KeyAlgorithm algorithm, List<Bytes> inputs) {
        byte[] constants = constants(algorithm);
        int block = algorithm.blockLength();
        int stride = constants.length * block;
        try (Secret firsts = Secret.owning(new byte[inputs.size() * stride]);
                Secret seconds = Secret.owning(new byte[firsts.length()])) {
            int at = 0;
            for (Bytes input : inputs) {
                if (input.length() == 0 || input.length() > longestInput(algorithm)) {
                    throw new IllegalArgumentException("AN10922 takes no input of " + input.length() + " bytes");
                }
                byte[] message = Bytes.concat(new byte[1], input.toArray());
                for (byte constant : constants) {
                    message[0] = constant;
                    try (Secret padded = Secret.owning(master.pad(message, 2 * block))) {
                        System.arraycopy(padded.expose(), 0, firsts.expose(), at, block);
                        System.arraycopy(padded.expose(), block, seconds.expose(), at, block);
                    }
                    at += block;
                }
            }
            try (Secret chained = Secret.owning(master.cipher().ecb(firsts.expose()));
                    Secret mixed = Secret.owning(Bytes.xor(chained.expose(), seconds.expose()));
                    Secret results = Secret.owning(master.cipher().ecb(mixed.expose()))) {
                return IntStream.range(0, inputs.size())
                        .mapToObj(i -> key(algorithm, results.expose(), i * stride))
                        .toList();
            }
        }
    }

    private static Secret key(KeyAlgorithm algorithm, byte[] results, int at) {
        byte[] key = Arrays.copyOfRange(results, at, at + algorithm.keyLength());
        if (algorithm == KeyAlgorithm.AES192) {
            int block = algorithm.blockLength();
            for (int i = 0; i < AES192_OVERLAP; i++) {
                key[AES192_OVERLAP + i] ^= results[at + block + i];
                key[block + i] = results[at + block + AES192_OVERLAP + i];
            }
        }
        return Secret.owning(key);
    }

    private static byte[] constants(KeyAlgorithm algorithm) {
        return switch (algorithm) {
            case AES128 -> new byte[] {0x01};
            case AES192 -> new byte[] {0x11, 0x12};
            case AES256 -> new byte[] {0x41, 0x42};
            case TDES2 -> new byte[] {0x21, 0x22};
            case TDES3 -> new byte[] {0x31, 0x32, 0x33};
            default -> throw new IllegalArgumentException("AN10922 needs a block cipher, not " + algorithm.id());
        };
    }
}
