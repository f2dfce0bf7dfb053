package org.cardwright.hsm.cipher;

import javax.crypto.SecretKey;
import org.cardwright.common.Secret;

/** Shows a secret to the Java runtime's ciphers. Unlike {@code SecretKeySpec}, it keeps no copy that cannot be wiped. */
public record LentKey(String algorithm, Secret secret) implements SecretKey {
    @Override
    public String getAlgorithm() {
        return algorithm;
    }

    @Override
    public String getFormat() {
        return "RAW";
    }

    @Override
    public byte[] getEncoded() {
        return secret.expose().clone();
    }
}
