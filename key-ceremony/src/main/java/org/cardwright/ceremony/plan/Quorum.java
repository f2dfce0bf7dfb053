package org.cardwright.ceremony.plan;

import org.cardwright.ceremony.shares.Sharing;

/** How a new backup key is shared: any {@code threshold} of the custodians can open the backup. */
public record Quorum(int threshold, int custodians) {
    public static final Quorum USUAL = new Quorum(3, 5);

    public Quorum {
        Sharing.requirePossible(threshold, custodians);
    }
}
