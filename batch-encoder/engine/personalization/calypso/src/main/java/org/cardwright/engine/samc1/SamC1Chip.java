package org.cardwright.engine.samc1;

import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.profiles.Chip;

/** Registers the Calypso SAM-C1. */
public final class SamC1Chip {
    public static final ChipDescriptor DESCRIPTOR =
            ChipDescriptor.ofSam(Chip.SAM_C1, new SamC1Handler(), new SamC1Maintenance(), new SamC1Simulation());

    private SamC1Chip() {}
}
