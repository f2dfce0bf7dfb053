package org.cardwright.ceremony.register;

import java.util.Objects;
import java.util.stream.Stream;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.CheckValue;
import org.jspecify.annotations.Nullable;

/**
 * One version of a key, as the register lists it.
 *
 * @param tokenLabel for an adopted key, its label on the token
 * @param masks for a master that stands for an existing network's fixed keys
 */
public record KeyRecord(
        KeyId id,
        KeyAlgorithm algorithm,
        KeyState state,
        KeyPolicy policy,
        KeyOrigin origin,
        CheckValue checkValue,
        @Nullable String tokenLabel,
        @Nullable KeyMasks masks) {
    /** That of a key which the token is about to generate. */
    public static final CheckValue UNKNOWN_CHECK_VALUE = new CheckValue(CheckValue.Method.LEGACY, Bytes.EMPTY);

    public KeyRecord {
        Stream.of(id, algorithm, state, policy, origin, checkValue).forEach(Objects::requireNonNull);
    }

    public KeyRecord(
            KeyId id,
            KeyAlgorithm algorithm,
            KeyState state,
            KeyPolicy policy,
            KeyOrigin origin,
            CheckValue checkValue) {
        this(id, algorithm, state, policy, origin, checkValue, null, null);
    }

    public KeyRecord in(KeyState next) {
        return new KeyRecord(id, algorithm, next, policy, origin, checkValue, tokenLabel, masks);
    }
}
