package org.cardwright.engine.administration;

import java.util.Map;
import org.cardwright.common.internal.DualControl;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;

/** Carries out the changes that require dual control. */
final class ApprovedChanges {
    private final Journal journal;
    private final AccountGuard accounts;

    ApprovedChanges(Journal journal, AccountGuard accounts) {
        this.journal = journal;
        this.accounts = accounts;
    }

    static ApprovedChanges of(Station station) {
        return new ApprovedChanges(station.journal(), AccountGuard.of(station));
    }

    /** Journals the change and then makes it, so that a crash can leave an entry with no change, never the reverse. */
    void carryOut(DualControl both, String type, Map<String, String> fields, Runnable change) {
        accounts.requireCurrent(both.actor(), both.approver());
        journal.append(type, both.actor().name(), both.fields(fields));
        change.run();
    }
}
