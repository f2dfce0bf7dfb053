package org.cardwright.engine.chips.internal;

import java.util.List;
import org.cardwright.engine.calypso.CalypsoChip;
import org.cardwright.engine.cipurse.CipurseChip;
import org.cardwright.engine.classic.ClassicChip;
import org.cardwright.engine.desfire.DesfireChip;
import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.engine.samav2.SamAv2Chip;
import org.cardwright.engine.samc1.SamC1Chip;
import org.cardwright.engine.ultralight.UltralightChip;
import org.cardwright.profiles.Chip;

/** The chips that the engine knows. A new one needs a line here. */
public final class ChipRegistry {
    /** In the order in which they are tried on an unknown card or SAM. */
    private static final List<ChipDescriptor> ALL = List.of(
            DesfireChip.DESCRIPTOR,
            ClassicChip.DESCRIPTOR,
            UltralightChip.DESCRIPTOR,
            CalypsoChip.DESCRIPTOR,
            CipurseChip.CARD,
            SamAv2Chip.DESCRIPTOR,
            SamC1Chip.DESCRIPTOR,
            CipurseChip.SAM);

    private ChipRegistry() {}

    /** In the order of recognition. */
    public static List<ChipDescriptor> all() {
        return ALL;
    }

    public static ChipDescriptor of(Chip chip) {
        return ALL.stream()
                .filter(known -> known.chip() == chip)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No descriptor registers " + chip.id()));
    }
}
