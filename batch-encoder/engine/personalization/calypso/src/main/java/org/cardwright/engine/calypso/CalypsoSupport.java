package org.cardwright.engine.calypso;

import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.personalization.internal.registration.ChipSupportAdapter;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.card.SimulatedCard;

/**
 * Calypso cards.
 *
 * @deprecated With {@link ChipSupport}.
 */
@Deprecated
public final class CalypsoSupport implements ChipSupport {
    private static final ChipSupport ADAPTER = new ChipSupportAdapter(CalypsoChip.DESCRIPTOR);

    @Override
    public Encoder encoder(Station station, BatchContext batch) {
        return ADAPTER.encoder(station, batch);
    }

    @Override
    public Optional<CardReading> read(Station station, CardLink card) throws CardException {
        return ADAPTER.read(station, card);
    }

    @Override
    public String simulatedChip(BoundProfile profile) {
        return ADAPTER.simulatedChip(profile);
    }

    @Override
    public SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid) {
        return ADAPTER.simulatedBlank(station, profile, uid);
    }

    @Override
    public SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid, Map<String, String> columns) {
        return ADAPTER.simulatedBlank(station, profile, uid, columns);
    }
}
