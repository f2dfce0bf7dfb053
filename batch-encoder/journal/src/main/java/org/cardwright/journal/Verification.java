package org.cardwright.journal;

import java.util.Optional;
import org.cardwright.common.Message;

/**
 * What a reading of the whole journal found.
 *
 * @param lines how many lines are in order
 * @param seals how many seals among them are genuine
 * @param unsealed lines after the last seal, which only the hash chain protects
 * @param sealedLate lines that lay unsealed between two runs, after a crash or while the vault was away
 * @param underLostKey lines whose own seals were made with a key that the vault no longer has
 * @param fault the first change found, naming its line
 */
public record Verification(
        long lines, long seals, long unsealed, long sealedLate, long underLostKey, Optional<Message> fault) {
    public boolean intact() {
        return fault.isEmpty();
    }
}
