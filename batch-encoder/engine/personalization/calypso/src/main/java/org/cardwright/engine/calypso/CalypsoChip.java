package org.cardwright.engine.calypso;

import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.profiles.Chip;

/** Registers Calypso cards. */
public final class CalypsoChip {
    public static final ChipDescriptor DESCRIPTOR =
            ChipDescriptor.ofCard(Chip.CALYPSO, new CalypsoHandler(), CalypsoTrial::on, new CalypsoSimulation());

    private CalypsoChip() {}
}
