package org.cardwright.engine.line;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Clearance;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;

/** Admits every card of the order, with keys from the station's own vault. */
record VaultClearance(Station station, BoundProfile profile) implements Clearance {
    @Override
    public void admit(Seat seat) {}

    @Override
    public List<Supply> supply(List<Seat> seats, boolean withKeys) {
        List<CardKeys> keys = withKeys
                ? VaultKeys.derive(
                        station.vault(), profile, seats.stream().map(Seat::uid).toList())
                : Collections.nCopies(seats.size(), new CardKeys(Map.of()));
        return keys.stream().map(card -> new Supply(card, Map.of())).toList();
    }

    @Override
    public void close() {}
}
