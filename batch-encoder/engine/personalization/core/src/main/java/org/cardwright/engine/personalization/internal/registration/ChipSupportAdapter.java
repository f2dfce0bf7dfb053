package org.cardwright.engine.personalization.internal.registration;

import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.card.SimulatedCard;

/**
 * A descriptor in the form of release 1.0.
 *
 * @deprecated With {@link ChipSupport}.
 */
@Deprecated
public record ChipSupportAdapter(ChipDescriptor chip) implements ChipSupport {
    @Override
    public Encoder encoder(Station station, BatchContext batch) {
        return chip.handler().encoder(StationChipContext.of(station, chip), batch);
    }

    @Override
    public Optional<CardReading> read(Station station, CardLink card) throws CardException {
        return chip.handler().read(StationChipContext.of(station, chip), card);
    }

    @Override
    public String simulatedChip(BoundProfile profile) {
        return chip.simulation().model(profile);
    }

    @Override
    public SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid) {
        return simulatedBlank(station, profile, uid, Map.of());
    }

    @Override
    public SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid, Map<String, String> columns) {
        return chip.simulation().blank(StationChipContext.of(station, chip), profile, uid, columns);
    }
}
