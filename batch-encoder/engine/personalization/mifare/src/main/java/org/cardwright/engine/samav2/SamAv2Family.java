package org.cardwright.engine.samav2;

import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.chips.samav2.SamVersion;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.registration.StationChipContext;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;

/**
 * Reads MIFARE SAM AV2s and sets their limits.
 *
 * @deprecated {@code SamOffice} gives the family of each SAM.
 */
@Deprecated
public final class SamAv2Family implements SamFamily, SamFamily.Ceilings {
    private static final SamAv2Maintenance SAMS = new SamAv2Maintenance();

    @Override
    public Chip chip() {
        return Chip.SAM_AV2;
    }

    @Override
    public Optional<Uid> identify(CardLink link) throws CardException {
        return new SamAv2(link).version().map(SamVersion::uid);
    }

    @Override
    public SamReading read(Station station, CardLink link) throws CardException {
        return SAMS.read(StationChipContext.of(station, SamAv2Chip.DESCRIPTOR), link);
    }

    @Override
    public void unlock(Station station, CardLink link, Optional<Secret> given) {
        SAMS.unlock(StationChipContext.of(station, SamAv2Chip.DESCRIPTOR), link, given);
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
        SAMS.write(StationChipContext.of(station, SamAv2Chip.DESCRIPTOR), link, counter, ceiling);
    }
}
