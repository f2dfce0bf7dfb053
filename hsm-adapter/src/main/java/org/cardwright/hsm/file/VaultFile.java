package org.cardwright.hsm.file;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.hsm.cipher.LentKey;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a file vault: its keys under AES-256-GCM.
 *
 * @param argon2id absent in a rehearsal, whose passphrase is public
 */
record VaultFile(int format, Bytes serial, @Nullable Stretching argon2id, Bytes nonce, Bytes keys) {
    static final int FORMAT = 1;
    private static final int NONCE_LENGTH = 12;
    private static final int TAG_BITS = 128;

    static Bytes randomBytes(int length) {
        return Bytes.of(Secret.random(length).expose());
    }

    static VaultFile seal(Bytes serial, @Nullable Stretching argon2id, Secret fileKey, Collection<HeldKey> keys) {
        Bytes nonce = randomBytes(NONCE_LENGTH);
        try (Secret clear = Secret.owning(
                new byte[keys.stream().mapToInt(HeldKey::storedLength).sum()])) {
            ByteBuffer out = ByteBuffer.wrap(clear.expose());
            keys.forEach(key -> key.write(out));
            byte[] sealed = gcm(Cipher.ENCRYPT_MODE, fileKey, nonce, serial).doFinal(clear.expose());
            return new VaultFile(FORMAT, serial, argon2id, nonce, Bytes.of(sealed));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has AES-GCM", e);
        }
    }

    /** Empty if the key is wrong or the file was changed; GCM cannot tell which. */
    Optional<List<HeldKey>> open(Secret fileKey) {
        try (Secret clear =
                Secret.owning(gcm(Cipher.DECRYPT_MODE, fileKey, nonce, serial).doFinal(keys.toArray()))) {
            List<HeldKey> held = new ArrayList<>();
            ByteBuffer in = ByteBuffer.wrap(clear.expose());
            while (in.hasRemaining()) {
                held.add(HeldKey.read(in));
            }
            return Optional.of(held);
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    VaultFile {
        if (serial.length() == 0 || nonce.length() != NONCE_LENGTH || keys.length() < TAG_BITS / Byte.SIZE) {
            throw new IllegalArgumentException("Not a vault file");
        }
    }

    private static Cipher gcm(int direction, Secret fileKey, Bytes nonce, Bytes serial)
            throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(direction, new LentKey("AES", fileKey), new GCMParameterSpec(TAG_BITS, nonce.toArray()));
        cipher.updateAAD(serial.toArray());
        return cipher;
    }
}
