package org.cardwright.hsm.file;

import java.nio.CharBuffer;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.hsm.internal.Argon2id;

/** The Argon2id settings that turn a passphrase into a file's key. */
record Argon2Parameters(Bytes salt, int memoryKib, int passes, int lanes) {
    private static final int SALT_LENGTH = 16;
    private static final int MOST_MEMORY_KIB = 1 << 20;
    private static final int MOST_ROUNDS = 64;

    Argon2Parameters {
        if (memoryKib < 1
                || memoryKib > MOST_MEMORY_KIB
                || Math.min(passes, lanes) < 1
                || Math.max(passes, lanes) > MOST_ROUNDS) {
            throw new IllegalArgumentException("Argon2id settings out of range");
        }
    }

    /** The second recommended option of RFC 9106, section 4. */
    static Argon2Parameters fresh() {
        return new Argon2Parameters(VaultFile.randomBytes(SALT_LENGTH), 64 * 1024, 3, 4);
    }

    Secret keyFrom(char[] passphrase) {
        try (Secret utf8 = Secret.ofChars(CharBuffer.wrap(passphrase))) {
            return Argon2id.derive(utf8, salt, memoryKib, passes, lanes);
        }
    }
}
