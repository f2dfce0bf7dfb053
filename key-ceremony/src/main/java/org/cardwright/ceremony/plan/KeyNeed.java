package org.cardwright.ceremony.plan;

import java.util.Optional;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;

/**
 * A key that a profile names.
 *
 * @param id with the version that the profile starts from
 * @param purpose what the profile does with it, where that can be told
 * @param fixedRehearsalValue a public value that the specification gives, in place of the usual rehearsal key
 */
public record KeyNeed(
        String profile,
        KeyId id,
        KeyAlgorithm algorithm,
        Optional<Purpose> purpose,
        Optional<Bytes> fixedRehearsalValue) {}
