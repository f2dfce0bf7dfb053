package org.cardwright.engine.samav2;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.personalization.internal.registration.ChipSupportAdapter;
import org.cardwright.engine.personalization.internal.registration.StationChipContext;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.card.SimulatedCard;

/**
 * MIFARE SAM AV2s as a batch.
 *
 * @deprecated With {@link ChipSupport}.
 */
@Deprecated
public final class SamAv2Support implements ChipSupport {
    private static final ChipSupport ADAPTER = new ChipSupportAdapter(SamAv2Chip.DESCRIPTOR);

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

    /** A simulated SAM of this kind, loaded with the public rehearsal keys. */
    public static SimulatedCard rehearsalSam(Station station, BoundProfile profile, Uid serial) {
        return SamAv2Simulation.loaded(StationChipContext.of(station, SamAv2Chip.DESCRIPTOR), profile, serial);
    }
}
