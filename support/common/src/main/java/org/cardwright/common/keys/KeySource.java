package org.cardwright.common.keys;

import java.util.List;
import org.cardwright.common.Secret;

/** Derives card keys. Each call may cost a round trip, so ask for many cards at once. Thread-safe. */
public interface KeySource {
    /**
     * Returns a key for each derivation, in order. The caller wipes them.
     *
     * @throws org.cardwright.common.Outage while the holder of the master keys is away
     */
    List<Secret> derive(List<Derivation> derivations);
}
