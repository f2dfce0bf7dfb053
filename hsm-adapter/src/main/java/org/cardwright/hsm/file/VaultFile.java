package org.cardwright.hsm.file;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.hsm.internal.AesGcm;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a file vault: its keys under AES-256-GCM.
 *
 * @param argon2id absent in a rehearsal, whose passphrase is public
 */
record VaultFile(int format, Bytes serial, @Nullable Argon2Parameters argon2id, Bytes nonce, Bytes keys) {
    static final int FORMAT = 1;

    static Bytes randomBytes(int length) {
        return Bytes.of(Secret.random(length).expose());
    }

    static VaultFile encrypt(
            Bytes serial, @Nullable Argon2Parameters argon2id, Secret fileKey, Collection<StoredKey> keys) {
        Bytes nonce = AesGcm.randomNonce();
        try (Secret clear = Secret.owning(
                new byte[keys.stream().mapToInt(StoredKey::storedLength).sum()])) {
            ByteBuffer out = ByteBuffer.wrap(clear.expose());
            keys.forEach(key -> key.write(out));
            byte[] encrypted = AesGcm.encrypt(fileKey, nonce, serial.toArray(), clear.expose());
            return new VaultFile(FORMAT, serial, argon2id, nonce, Bytes.of(encrypted));
        }
    }

    /** Empty if the key is wrong or the file was changed. */
    Optional<List<StoredKey>> decrypt(Secret fileKey) {
        return AesGcm.decrypt(fileKey, nonce, serial.toArray(), keys.toArray()).map(clear -> {
            try (clear) {
                List<StoredKey> stored = new ArrayList<>();
                ByteBuffer in = ByteBuffer.wrap(clear.expose());
                while (in.hasRemaining()) {
                    stored.add(StoredKey.read(in));
                }
                return stored;
            }
        });
    }

    VaultFile {
        if (serial.length() == 0 || nonce.length() != AesGcm.NONCE_LENGTH || keys.length() < AesGcm.TAG_LENGTH) {
            throw new IllegalArgumentException("Not a vault file");
        }
    }
}
