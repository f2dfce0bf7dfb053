package org.cardwright.profiles;

import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;

/**
 * A key of the scheme that lives in the vault.
 *
 * @param name as the profile calls it, such as {@code P}
 * @param label in the vault: {@code <profile>/<name>}, unless it is another profile's key
 * @param fixedRehearsalValue a public value that the specification gives, used in place of the usual rehearsal key
 * @param optional encoding may not need it: it serves the desk, or cards that come with transport keys
 * @param authorizer who derives its card keys for a station that gets its keys by grant
 */
public record MasterKey(
        String name,
        String label,
        KeyAlgorithm algorithm,
        int version,
        Optional<Bytes> fixedRehearsalValue,
        boolean optional,
        Authorizer authorizer) {
    public KeyId id() {
        return new KeyId(label, version);
    }

    public MasterKey withVersion(int other) {
        return new MasterKey(name, label, algorithm, other, fixedRehearsalValue, optional, authorizer);
    }
}
