package org.cardwright.engine.line;

import java.time.Clock;
import org.cardwright.engine.encoding.Clearance;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.sealing.CardSealer;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.profiles.BoundProfile;

/** What all the readers of a batch share. */
record LineContext(
        String batch,
        String actor,
        BoundProfile profile,
        Encoder encoder,
        CardSealer sealer,
        Clearance clearance,
        SerialAllocator allocator,
        KeyPrefetcher prefetcher,
        Ledger ledger,
        Clock clock) {}
