package org.cardwright.hsm.internal;

import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.hsm.cipher.LentKey;

/** AES-GCM with a 96-bit nonce, and a 128-bit tag after the ciphertext. */
public final class AesGcm {
    public static final int NONCE_LENGTH = 12;
    public static final int TAG_LENGTH = 16;

    private AesGcm() {}

    public static Bytes randomNonce() {
        return Bytes.of(Secret.random(NONCE_LENGTH).expose());
    }

    /** A nonce must never be used twice with one key. The associated data is authenticated, not encrypted. */
    public static byte[] encrypt(Secret key, Bytes nonce, byte[] associated, byte[] clear) {
        try {
            return cipher(Cipher.ENCRYPT_MODE, key, nonce, associated).doFinal(clear);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM failed", e);
        }
    }

    /** Empty if the key is wrong or anything was changed; GCM cannot tell which. */
    public static Optional<Secret> decrypt(Secret key, Bytes nonce, byte[] associated, byte[] encrypted) {
        if (nonce.length() != NONCE_LENGTH || encrypted.length < TAG_LENGTH) {
            return Optional.empty();
        }
        try {
            return Optional.of(Secret.owning(
                    cipher(Cipher.DECRYPT_MODE, key, nonce, associated).doFinal(encrypted)));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM failed", e);
        }
    }

    private static Cipher cipher(int mode, Secret key, Bytes nonce, byte[] associated) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, new LentKey("AES", key), new GCMParameterSpec(TAG_LENGTH * Byte.SIZE, nonce.toArray()));
        cipher.updateAAD(associated);
        return cipher;
    }
}
