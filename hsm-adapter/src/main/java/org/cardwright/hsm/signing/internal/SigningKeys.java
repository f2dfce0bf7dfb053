package org.cardwright.hsm.signing.internal;

import java.security.PublicKey;
import java.security.interfaces.RSAKey;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.KeyPairs;
import org.cardwright.hsm.Vault;

/** The keys with which a station or an authority signs: P-256, or RSA on a token that has no elliptic curves. */
public final class SigningKeys {
    private SigningKeys() {}

    /** Makes the key if the vault has none. */
    public static KeyId ensure(Vault vault, KeyId id) {
        if (vault.find(id).isEmpty()) {
            vault.generate(id, algorithmOf(vault));
        }
        return id;
    }

    /** Refuses a vault that can make neither kind. */
    public static KeyAlgorithm algorithmOf(Vault vault) {
        if (vault.generationObstacle(KeyAlgorithm.EC_P256).isEmpty()) {
            return KeyAlgorithm.EC_P256;
        }
        vault.generationObstacle(KeyAlgorithm.RSA2048).ifPresent(obstacle -> {
            throw Texts.of(Vault.class).notReady("signing.impossible", obstacle);
        });
        return KeyAlgorithm.RSA2048;
    }

    /** Reads a SubjectPublicKeyInfo of either kind; throws {@link IllegalArgumentException} if it is neither. */
    public static PublicKey publicKey(byte[] encoded) {
        try {
            return KeyPairs.publicKey(KeyAlgorithm.EC_P256, encoded);
        } catch (IllegalArgumentException notElliptic) {
            PublicKey key = KeyPairs.publicKey(KeyAlgorithm.RSA2048, encoded);
            if (((RSAKey) key).getModulus().bitLength() != KeyPairs.RSA_BITS) {
                throw notElliptic;
            }
            return key;
        }
    }
}
