package org.cardwright.hsm.internal;

import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;

/** Argon2id, version 0x13 (RFC 9106), with an output of 32 bytes. */
public final class Argon2id {
    private static final int LENGTH = 32;

    private Argon2id() {}

    public static Secret derive(Secret password, Bytes salt, int memoryKib, int passes, int lanes) {
        Argon2BytesGenerator generator = new Argon2BytesGenerator();
        generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withSalt(salt.toArray())
                .withMemoryAsKB(memoryKib)
                .withIterations(passes)
                .withParallelism(lanes)
                .build());
        byte[] output = new byte[LENGTH];
        generator.generateBytes(password.expose(), output);
        return Secret.owning(output);
    }
}
