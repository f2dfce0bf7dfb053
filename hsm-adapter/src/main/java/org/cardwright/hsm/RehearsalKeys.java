package org.cardwright.hsm;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;

/** The public keys of a rehearsal, which anyone can recompute from their labels. */
public final class RehearsalKeys {
    private static final String PREFIX = "cardwright rehearsal ";

    private RehearsalKeys() {}

    /**
     * The leading bytes of the SHA-256 of {@code cardwright rehearsal <label>}. An EC private key is that digest modulo
     * the curve's order less one, plus one. An RSA key has no public derivation, and is random.
     */
    public static ClearKey of(String label, KeyAlgorithm algorithm) {
        if (algorithm == KeyAlgorithm.RSA2048) {
            return ClearKey.random(algorithm);
        }
        try (Secret digest = Secret.owning(Hash.SHA256.digest((PREFIX + label).getBytes(StandardCharsets.UTF_8)))) {
            return algorithm.isKeyPair()
                    ? ClearKey.of(algorithm, KeyPairs.fromSeed(algorithm, digest))
                    : new ClearKey(algorithm, Secret.owning(Arrays.copyOf(digest.expose(), algorithm.keyLength())));
        }
    }

    /** The vault's keys that are rehearsal keys, under their own label or under that of another of its keys. */
    public static List<KeyId> foundIn(Vault vault) {
        List<KeyInfo> keys = vault.keys();
        Set<List<CheckValue>> known = new HashSet<>();
        for (KeyInfo info : keys) {
            if (info.algorithm() != KeyAlgorithm.RSA2048) {
                try (ClearKey key = of(info.id().label(), info.algorithm())) {
                    known.add(key.checkValues());
                }
            }
        }
        return keys.stream()
                .map(KeyInfo::id)
                .filter(id -> known.contains(vault.checkValues(id)))
                .toList();
    }
}
