package org.cardwright.engine.ultralight;

import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.profiles.Chip;

/** Registers MIFARE Ultralight EV1. */
public final class UltralightChip {
    public static final ChipDescriptor DESCRIPTOR = ChipDescriptor.ofCard(
            Chip.ULTRALIGHT,
            new UltralightHandler(),
            (context, link, simulated) -> UltralightTrial.on(link, context.originalityRule()),
            new UltralightSimulation());

    private UltralightChip() {}
}
