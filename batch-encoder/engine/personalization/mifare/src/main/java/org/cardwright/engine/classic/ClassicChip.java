package org.cardwright.engine.classic;

import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.profiles.Chip;

/** Registers MIFARE Classic. */
public final class ClassicChip {
    public static final ChipDescriptor DESCRIPTOR = ChipDescriptor.ofCard(
            Chip.CLASSIC,
            new ClassicHandler(),
            (context, link, simulated) -> ClassicTrial.on(link),
            new ClassicSimulation());

    private ClassicChip() {}
}
