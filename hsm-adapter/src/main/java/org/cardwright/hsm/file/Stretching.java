package org.cardwright.hsm.file;

import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;

/** The Argon2id settings that turn a passphrase into a file's key. */
record Stretching(Bytes salt, int memoryKib, int passes, int lanes) {
    private static final int SALT_LENGTH = 16;
    private static final int MOST_MEMORY_KIB = 1 << 20;
    private static final int MOST_ROUNDS = 64;

    Stretching {
        if (memoryKib < 1
                || memoryKib > MOST_MEMORY_KIB
                || Math.min(passes, lanes) < 1
                || Math.max(passes, lanes) > MOST_ROUNDS) {
            throw new IllegalArgumentException("Argon2id settings out of range");
        }
    }

    /** The second recommended option of RFC 9106, section 4. */
    static Stretching fresh() {
        return new Stretching(VaultFile.randomBytes(SALT_LENGTH), 64 * 1024, 3, 4);
    }

    Secret keyFrom(char[] passphrase) {
        Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
        argon2.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withSalt(salt.toArray())
                .withMemoryAsKB(memoryKib)
                .withIterations(passes)
                .withParallelism(lanes)
                .build());
        byte[] key = new byte[KeyAlgorithm.AES256.keyLength()];
        argon2.generateBytes(passphrase, key);
        return Secret.owning(key);
    }
}
