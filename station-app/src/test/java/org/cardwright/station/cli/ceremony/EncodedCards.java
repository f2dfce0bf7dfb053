package org.cardwright.station.cli.ceremony;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardwright.common.Actor;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.chips.CardInspector;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.Candidate;
import org.cardwright.engine.encoding.CardJob;
import org.cardwright.engine.encoding.CardNotes;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.MasterKey;

/** Looks again at the simulated cards that a station has encoded. */
public final class EncodedCards {
    private EncodedCards() {}

    public static CardReading read(Station station, Uid uid) {
        try (SimulatedReader reader = SimulatedReader.holding(station, uid)) {
            return new CardInspector(station)
                    .read(
                            Actor.rehearsing("sample-auditor"),
                            reader.awaitCard(Duration.ZERO).orElseThrow());
        }
    }

    /** Puts a Jalisco card through the line's own read-back: every key and every file. */
    public static void verify(Station station, Uid uid, int keyVersion) throws Exception {
        BoundProfile active = station.bind(station.profiles().named("jalisco"));
        BoundProfile profile = active.withKeyVersions(
                active.masterKeys().stream().collect(Collectors.toMap(MasterKey::label, key -> keyVersion)));
        CardRecord record = station.ledger().card("jalisco", uid).orElseThrow();
        CardData data = new CardData(uid, record.serial().orElseThrow(), Map.of("staff", "false"), record.started());
        try (CardKeys keys =
                        VaultKeys.derive(station.vault(), profile, List.of(uid)).get(0);
                Encoder encoder = StationChips.of(station)
                        .encoder(BatchContext.of(profile, Actor.rehearsing("sample-operator")));
                SimulatedReader reader = SimulatedReader.holding(station, uid);
                Candidate card =
                        encoder.meet(reader.awaitCard(Duration.ofMinutes(1)).orElseThrow())) {
            CardJob job = new CardJob(data, profile.image(data), keys, true, new NoNotes());
            card.inspect(job);
            card.verify(job);
        }
    }

    private static final class NoNotes implements CardNotes {
        @Override
        public Optional<String> get(String name) {
            return Optional.empty();
        }

        @Override
        public void put(String name, String value) {}
    }
}
