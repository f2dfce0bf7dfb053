package org.cardwright.engine.sam;

import org.cardwright.common.Actor;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.DualControl;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.MasterKey;

/** What every batch of SAMs demands, whatever their make. */
public final class SamBatches {
    private SamBatches() {}

    /** Refuses unless a ceremony has lent every master key that these SAMs are loaded with. */
    public static void requireMasterKeys(BatchContext batch) {
        for (MasterKey key : batch.profile().layout().loadedMasterKeys()) {
            ClearKey lent = batch.masterKeys().get(key.label());
            if (lent == null || lent.algorithm() != key.algorithm()) {
                throw Texts.of(SamBatches.class)
                        .notReady("batch.masterKey", batch.profile().name(), key.id());
            }
        }
    }

    /** Refuses unless a key custodian or an officer has signed in beside the operator. */
    public static void requireTwoPeople(BatchContext batch) {
        Actor second = batch.second()
                .orElseThrow(() -> Texts.of(SamBatches.class)
                        .notReady("batch.secondPerson", batch.profile().name()));
        DualControl.Rule.SAM_BATCH.require(batch.actor(), second);
    }
}
