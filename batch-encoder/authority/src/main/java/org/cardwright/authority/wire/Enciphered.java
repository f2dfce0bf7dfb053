package org.cardwright.authority.wire;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;

/**
 * Bytes that only the holders of one key can read: a 16-byte salt, then AES-256-GCM under a key made for this one use,
 * which is the key's MAC of the purpose and the salt.
 */
public final class Enciphered {
    private static final Texts TEXTS = Texts.of(Enciphered.class);
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int SALT_LENGTH = 16;
    private static final int TAG_BITS = 128;
    private static final int NONCE_LENGTH = 12;

    private final byte[] bytes;

    private Enciphered(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The purpose must be given again to open it, so that it cannot be passed off as something else */
    public static Enciphered of(byte[] clear, String purpose, MessagingKey key) {
        byte[] salt = new byte[SALT_LENGTH];
        RANDOM.nextBytes(salt);
        try {
            return new Enciphered(Bytes.concat(
                    salt, cipher(Cipher.ENCRYPT_MODE, purpose, salt, key).doFinal(clear)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java runtime has AES-GCM", e);
        }
    }

    @JsonCreator
    static Enciphered fromBase64(String text) {
        byte[] bytes = Base64.getDecoder().decode(text);
        if (bytes.length < SALT_LENGTH + TAG_BITS / Byte.SIZE) {
            throw new IllegalArgumentException("Too short to be sealed");
        }
        return new Enciphered(bytes);
    }

    @JsonValue
    String toBase64() {
        return Base64.getEncoder().encodeToString(bytes);
    }

    public Secret open(String purpose, MessagingKey key) {
        try {
            Cipher cipher = cipher(Cipher.DECRYPT_MODE, purpose, Arrays.copyOf(bytes, SALT_LENGTH), key);
            return Secret.owning(cipher.doFinal(bytes, SALT_LENGTH, bytes.length - SALT_LENGTH));
        } catch (GeneralSecurityException e) {
            throw TEXTS.checkFailed("sealed.wrongKey").because(e);
        }
    }

    private static Cipher cipher(int mode, String purpose, byte[] salt, MessagingKey key)
            throws GeneralSecurityException {
        // A message's MACs cover text that starts with a brace, so none of them is ever such a key.
        byte[] label = ("cardwright seal " + purpose).getBytes(StandardCharsets.UTF_8);
        try (Secret once = Secret.owning(key.mac(Bytes.concat(label, salt)))) {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    mode,
                    new SecretKeySpec(once.expose(), "AES"),
                    new GCMParameterSpec(TAG_BITS, new byte[NONCE_LENGTH]));
            return cipher;
        }
    }
}
