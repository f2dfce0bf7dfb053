package org.cardwright.engine.samoffice;

import java.util.List;
import org.cardwright.engine.cipurse.CipurseSamFamily;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.samav2.SamAv2Family;
import org.cardwright.engine.samc1.SamC1Family;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;

/** The makes of SAM that the station knows. A new one needs a line here. */
final class SamFamilies {
    private SamFamilies() {}

    static List<SamFamily> all(Station station) {
        return List.of(new SamAv2Family(), SamC1Family.INSTANCE, new CipurseSamFamily(station.profiles()));
    }

    static SamFamily of(Station station, Chip chip) {
        return all(station).stream()
                .filter(family -> family.chip() == chip)
                .findFirst()
                .orElseThrow();
    }
}
