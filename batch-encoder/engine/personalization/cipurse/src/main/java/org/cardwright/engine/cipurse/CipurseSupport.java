package org.cardwright.engine.cipurse;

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
import org.cardwright.profiles.Chip;
import org.cardwright.simulator.card.SimulatedCard;

/**
 * CIPURSE V2 cards, or CIPURSE SAMs, which are made like cards and then loaded with master keys.
 *
 * @deprecated With {@link ChipSupport}.
 */
@Deprecated
public record CipurseSupport(Chip chip) implements ChipSupport {
    @Override
    public Encoder encoder(Station station, BatchContext batch) {
        return adapter().encoder(station, batch);
    }

    @Override
    public Optional<CardReading> read(Station station, CardLink card) throws CardException {
        return adapter().read(station, card);
    }

    @Override
    public String simulatedChip(BoundProfile profile) {
        return adapter().simulatedChip(profile);
    }

    @Override
    public SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid) {
        return adapter().simulatedBlank(station, profile, uid);
    }

    private ChipSupport adapter() {
        return new ChipSupportAdapter(chip.isSam() ? CipurseChip.SAM : CipurseChip.CARD);
    }
}
