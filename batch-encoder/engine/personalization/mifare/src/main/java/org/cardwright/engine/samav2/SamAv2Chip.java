package org.cardwright.engine.samav2;

import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.profiles.Chip;

/** Registers the MIFARE SAM AV2. */
public final class SamAv2Chip {
    public static final ChipDescriptor DESCRIPTOR =
            ChipDescriptor.ofSam(Chip.SAM_AV2, new SamAv2Handler(), new SamAv2Maintenance(), new SamAv2Simulation());

    private SamAv2Chip() {}
}
