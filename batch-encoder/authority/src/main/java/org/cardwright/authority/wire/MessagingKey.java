package org.cardwright.authority.wire;

import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.cipher.SoftwareCipher;

/** The AES-256 key that one station shares with one authority, in a vault or a SAM. Thread-safe. */
@FunctionalInterface
public interface MessagingKey {
    int LENGTH = 32;

    /** HMAC-SHA256 of the data, then AES-256-CBC with a zero IV: 32 bytes. Throws {@link Outage} while its holder is away. */
    byte[] mac(byte[] data);

    /** From what enciphers under the key, in CBC with a zero IV. The HMAC is then made here, outside any vault. */
    static MessagingKey of(UnaryOperator<byte[]> cbc) {
        return data -> {
            try (ClearKey hmacKey = hmacKey(cbc)) {
                return cbc.apply(hmacKey.hmac(data));
            }
        };
    }

    /** Annex X names no key for the HMAC. Ours is a fixed text enciphered under the messaging key. */
    static ClearKey hmacKey(UnaryOperator<byte[]> cbc) {
        byte[] text = "cardwright annex X HMAC key v1.0".getBytes(StandardCharsets.US_ASCII);
        return new ClearKey(KeyAlgorithm.HMAC_SHA256, Secret.owning(cbc.apply(text)));
    }

    /** Enciphers under a key that is outside any vault. The secret stays the caller's. */
    static UnaryOperator<byte[]> cbcUnder(Secret key) {
        return blocks ->
                new SoftwareCipher(KeyAlgorithm.AES256, key).cbc(new byte[KeyAlgorithm.AES256.blockLength()], blocks);
    }
}
