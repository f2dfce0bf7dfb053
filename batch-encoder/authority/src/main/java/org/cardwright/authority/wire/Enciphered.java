package org.cardwright.authority.wire;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.hsm.internal.AesGcm;

/**
 * Bytes that only the holders of one key can read: a 16-byte salt, then AES-256-GCM under a key made for this one use,
 * which is the key's MAC of the purpose and the salt.
 */
public final class Enciphered {
    private static final Texts TEXTS = Texts.of(Enciphered.class);
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int SALT_LENGTH = 16;
    private static final byte[] NO_ASSOCIATED_DATA = {};

    // Each key encrypts once, so the nonce need not vary.
    private static final Bytes NONCE = Bytes.of(new byte[AesGcm.NONCE_LENGTH]);

    private final byte[] bytes;

    private Enciphered(byte[] bytes) {
        this.bytes = bytes;
    }

    /** The purpose must be given again to open it, so that it cannot be passed off as something else. */
    public static Enciphered of(byte[] clear, String purpose, MessagingKey key) {
        byte[] salt = new byte[SALT_LENGTH];
        RANDOM.nextBytes(salt);
        try (Secret once = singleUseKey(purpose, salt, key)) {
            return new Enciphered(Bytes.concat(salt, AesGcm.encrypt(once, NONCE, NO_ASSOCIATED_DATA, clear)));
        }
    }

    @JsonCreator
    static Enciphered fromBase64(String text) {
        byte[] bytes = Base64.getDecoder().decode(text);
        if (bytes.length < SALT_LENGTH + AesGcm.TAG_LENGTH) {
            throw new IllegalArgumentException("Too short to be encrypted");
        }
        return new Enciphered(bytes);
    }

    @JsonValue
    String toBase64() {
        return Base64.getEncoder().encodeToString(bytes);
    }

    public Secret open(String purpose, MessagingKey key) {
        try (Secret once = singleUseKey(purpose, Arrays.copyOf(bytes, SALT_LENGTH), key)) {
            return AesGcm.decrypt(once, NONCE, NO_ASSOCIATED_DATA, Arrays.copyOfRange(bytes, SALT_LENGTH, bytes.length))
                    .orElseThrow(() -> TEXTS.checkFailed("sealed.wrongKey"));
        }
    }

    private static Secret singleUseKey(String purpose, byte[] salt, MessagingKey key) {
        // A message's MACs cover text that starts with a brace, so none of them is ever such a key.
        byte[] label = ("cardwright seal " + purpose).getBytes(StandardCharsets.UTF_8);
        return Secret.owning(key.mac(Bytes.concat(label, salt)));
    }
}
