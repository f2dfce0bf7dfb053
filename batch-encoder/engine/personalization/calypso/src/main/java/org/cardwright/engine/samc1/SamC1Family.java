package org.cardwright.engine.samc1;

import java.util.Optional;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.registration.StationChipContext;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;

/**
 * Reads SAM-C1s and sets their ceilings.
 *
 * @deprecated {@code SamOffice} gives the family of each SAM.
 */
@Deprecated
public final class SamC1Family implements SamFamily, SamFamily.Ceilings {
    public static final SamC1Family INSTANCE = new SamC1Family();

    private static final SamC1Maintenance SAMS = new SamC1Maintenance();

    private SamC1Family() {}

    @Override
    public Chip chip() {
        return Chip.SAM_C1;
    }

    @Override
    public Optional<Uid> identify(CardLink link) {
        return SamC1.on(link).map(SamC1::serial);
    }

    @Override
    public SamReading read(Station station, CardLink link) throws CardException {
        return SAMS.read(StationChipContext.of(station, SamC1Chip.DESCRIPTOR), link);
    }

    @Override
    public void unlock(Station station, CardLink link, Optional<Secret> given) throws CardException {
        SAMS.unlock(StationChipContext.of(station, SamC1Chip.DESCRIPTOR), link, given);
    }

    @Override
    public Optional<Ceilings> ceilings() {
        return Optional.of(this);
    }

    @Override
    public long highest() {
        return SAMS.highest();
    }

    @Override
    public void write(Station station, CardLink link, int counter, long ceiling) throws CardException {
        SAMS.write(StationChipContext.of(station, SamC1Chip.DESCRIPTOR), link, counter, ceiling);
    }
}
