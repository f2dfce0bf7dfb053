package org.cardwright.engine.samoffice;

import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.chips.internal.ChipRegistry;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.SamHandler;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;

/** The registered makes of SAM at one station. */
final class SamFamilies {
    private final List<SamFamily> all;

    SamFamilies(StationChips chips) {
        all = ChipRegistry.all().stream()
                .flatMap(chip -> chip.sam().stream()
                        .<SamFamily>map(handler -> new Family(chip.chip(), handler, chips.context(chip.chip()))))
                .toList();
    }

    /** In the order of recognition. */
    List<SamFamily> all() {
        return all;
    }

    SamFamily of(Chip chip) {
        return all.stream().filter(family -> family.chip() == chip).findFirst().orElseThrow();
    }

    /** It has its station's context already, so it does not use the station that each call names. */
    private record Family(Chip chip, SamHandler handler, ChipContext context) implements SamFamily {
        @Override
        public Optional<Uid> identify(CardLink link) throws CardException {
            return handler.identify(context, link);
        }

        @Override
        public SamReading read(Station station, CardLink link) throws CardException {
            return handler.read(context, link);
        }

        @Override
        public void unlock(Station station, CardLink link, Optional<Secret> given) throws CardException {
            handler.unlock(context, link, given);
        }

        @Override
        public Optional<Ceilings> ceilings() {
            return handler.ceilings().map(ceilings -> new FamilyCeilings(ceilings, context));
        }
    }

    private record FamilyCeilings(SamHandler.Ceilings ceilings, ChipContext context) implements SamFamily.Ceilings {
        @Override
        public long highest() {
            return ceilings.highest();
        }

        @Override
        public void write(Station station, CardLink link, int counter, long ceiling) throws CardException {
            ceilings.write(context, link, counter, ceiling);
        }
    }
}
