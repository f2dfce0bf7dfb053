package org.cardwright.engine.classic;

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
 * MIFARE Classic 1K and 4K.
 *
 * @deprecated With {@link ChipSupport}.
 */
@Deprecated
public final class ClassicSupport implements ChipSupport {
    private static final ChipSupport ADAPTER = new ChipSupportAdapter(ClassicChip.DESCRIPTOR);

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
