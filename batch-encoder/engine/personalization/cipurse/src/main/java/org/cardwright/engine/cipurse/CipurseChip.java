package org.cardwright.engine.cipurse;

import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.profiles.Chip;

/** Registers CIPURSE cards and SAMs. */
public final class CipurseChip {
    /** One for both, so that they share an open SAM. */
    private static final CipurseSimulation SIMULATION = new CipurseSimulation();

    public static final ChipDescriptor CARD = ChipDescriptor.ofCard(
            Chip.CIPURSE,
            new CipurseHandler(Chip.CIPURSE),
            (context, link, simulated) -> CipurseTrial.on(context, link),
            SIMULATION);

    public static final ChipDescriptor SAM = ChipDescriptor.ofSam(
            Chip.CIPURSE_SAM, new CipurseHandler(Chip.CIPURSE_SAM), new CipurseSamMaintenance(), SIMULATION);

    private CipurseChip() {}
}
