package org.cardwright.engine.cipurse;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.registration.StationChipContext;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.Chip;

/**
 * Reads CIPURSE SAMs.
 *
 * @deprecated {@code SamOffice} gives the family of each SAM.
 */
@Deprecated
public record CipurseSamFamily(StationProfiles known) implements SamFamily {
    private static final CipurseSamMaintenance SAMS = new CipurseSamMaintenance();

    @Override
    public Chip chip() {
        return Chip.CIPURSE_SAM;
    }

    @Override
    public Optional<Uid> identify(CardLink link) throws CardException {
        return CipurseSamMaintenance.identify(known::forReading, link);
    }

    @Override
    public SamReading read(Station station, CardLink link) throws CardException {
        return SAMS.read(StationChipContext.of(station, CipurseChip.SAM), link);
    }

    @Override
    public void unlock(Station station, CardLink link, Optional<Secret> given) throws CardException {
        SAMS.unlock(StationChipContext.of(station, CipurseChip.SAM), link, given);
    }
}
