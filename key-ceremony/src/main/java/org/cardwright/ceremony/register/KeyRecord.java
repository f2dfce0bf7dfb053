package org.cardwright.ceremony.register;

import java.util.Objects;
import java.util.stream.Stream;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.CheckValue;

/** One version of a key, as the register lists it. */
public record KeyRecord(
        KeyId id, KeyAlgorithm algorithm, KeyState state, KeyPolicy policy, KeyOrigin origin, CheckValue checkValue) {
    public KeyRecord {
        Stream.of(id, algorithm, state, policy, origin, checkValue).forEach(Objects::requireNonNull);
    }

    public KeyRecord in(KeyState next) {
        return new KeyRecord(id, algorithm, next, policy, origin, checkValue);
    }
}
