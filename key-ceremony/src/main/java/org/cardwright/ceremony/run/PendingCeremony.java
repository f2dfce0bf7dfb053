package org.cardwright.ceremony.run;

import java.util.List;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.jspecify.annotations.Nullable;

/**
 * A ceremony that has no signed record yet, as stored after every step. It holds no clear secret.
 *
 * @param adding keys that may already be in the vault, and must leave it unless there is a commit
 * @param ending how it ends if there is no commit
 * @param commit once this is on disk the ceremony has happened, whatever becomes of the process
 */
record PendingCeremony(
        int format,
        String id,
        String language,
        String vaultSerial,
        List<String> lines,
        List<KeyRecord> adding,
        Ending ending,
        @Nullable Commit commit) {
    static final int FORMAT = 1;

    /** What a completed ceremony leaves behind. */
    record Commit(KeyRegister register, List<KeyRecord> destroying, List<String> keyBlocks) {}
}
