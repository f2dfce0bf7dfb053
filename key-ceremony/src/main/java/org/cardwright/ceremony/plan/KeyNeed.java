package org.cardwright.ceremony.plan;

import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;

/**
 * A key that a profile names.
 *
 * @param id with the version that the profile starts from
 * @param derives card keys are derived from it
 * @param fixedRehearsalValue a public value that the specification gives, in place of the usual rehearsal key
 */
public record KeyNeed(
        String profile, KeyId id, KeyAlgorithm algorithm, boolean derives, Optional<Bytes> fixedRehearsalValue) {}
