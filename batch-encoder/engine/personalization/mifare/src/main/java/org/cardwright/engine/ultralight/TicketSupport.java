package org.cardwright.engine.ultralight;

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
 * Ultralight EV1 tickets.
 *
 * @deprecated With {@link ChipSupport}.
 */
@Deprecated
public final class TicketSupport implements ChipSupport {
    private static final ChipSupport ADAPTER = new ChipSupportAdapter(UltralightChip.DESCRIPTOR);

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
