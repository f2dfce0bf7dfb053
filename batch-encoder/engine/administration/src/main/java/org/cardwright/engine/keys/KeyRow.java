package org.cardwright.engine.keys;

import java.util.List;
import java.util.Optional;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.hsm.KeyInfo;

/**
 * One line of the key list.
 *
 * @param held absent if the vault does not have the key
 */
public record KeyRow(KeyRecord key, List<String> profiles, boolean backedUp, Optional<KeyInfo> held) {
    /** The register knows it and the vault has lost it, as on a new token before the restore. */
    public boolean isMissing() {
        return held.isEmpty() && key.state() != KeyState.DESTROYED;
    }
}
