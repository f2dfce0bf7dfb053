package org.cardwright.engine.samc1;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.personalization.internal.registration.ChipSupportAdapter;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;

/**
 * Batches of SAM-C1s.
 *
 * @deprecated With {@link ChipSupport}.
 */
@Deprecated
public final class SamC1Support implements ChipSupport {
    private static final ChipSupport ADAPTER = new ChipSupportAdapter(SamC1Chip.DESCRIPTOR);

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
}
