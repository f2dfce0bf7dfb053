package org.cardwright.engine.samoffice;

import java.util.List;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.samav2.SamAv2Family;
import org.cardwright.engine.samc1.SamC1Family;
import org.cardwright.profiles.Chip;

/** The makes of SAM that the station knows. A new one needs a line here. */
final class SamFamilies {
    static final List<SamFamily> ALL = List.of(new SamAv2Family(), SamC1Family.INSTANCE);

    private SamFamilies() {}

    static SamFamily of(Chip chip) {
        return ALL.stream().filter(family -> family.chip() == chip).findFirst().orElseThrow();
    }
}
