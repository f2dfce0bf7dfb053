package org.cardwright.engine.rehearsal;

import org.cardwright.common.Uid;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.catalog.SimulatedChip;
import org.cardwright.simulator.catalog.SimulatedChips;

/** Sample UIDs that this home has not met. */
final class FreshUids {
    private final Station station;
    private final String profile;
    private final SimulatedChip chip;
    private long counter;

    FreshUids(Station station, BoundProfile profile) {
        this.station = station;
        this.profile = profile.name();
        this.chip = SimulatedChips.byId(StationChips.simulatedModel(profile));
        this.counter = station.ledger().queries().count(CardQuery.ALL);
    }

    Uid next() {
        while (true) {
            Uid uid = Uid.of(chip.sampleUid(++counter));
            if (station.simulatedCards().find(uid.bytes()).isEmpty()
                    && station.ledger().card(profile, uid).isEmpty()) {
                return uid;
            }
        }
    }
}
