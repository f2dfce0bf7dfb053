package org.cardwright.ceremony.plan;

import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;

/**
 * A key that a profile names.
 *
 * @param id with the version that the profile starts from
 * @param derives card keys are derived from it
 */
public record KeyNeed(String profile, KeyId id, KeyAlgorithm algorithm, boolean derives) {}
