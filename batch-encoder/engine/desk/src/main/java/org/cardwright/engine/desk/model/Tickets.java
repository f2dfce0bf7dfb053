package org.cardwright.engine.desk.model;

import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.profiles.BoundProfile;

/** A scheme's prepaid tickets. They leave the line with their value, so their issue belongs in its event files. */
public interface Tickets {
    /** The profile under which the line makes them. */
    String profile();

    ClearingEvent issued(BoundProfile profile, CardRecord ticket);
}
