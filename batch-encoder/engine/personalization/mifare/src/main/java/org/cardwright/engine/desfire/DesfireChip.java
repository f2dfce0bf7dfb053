package org.cardwright.engine.desfire;

import org.cardwright.engine.personalization.internal.registration.ChipDescriptor;
import org.cardwright.profiles.Chip;

/** Registers MIFARE DESFire. */
public final class DesfireChip {
    public static final ChipDescriptor DESCRIPTOR = ChipDescriptor.ofCard(
            Chip.DESFIRE,
            new DesfireHandler(),
            (context, link, simulated) -> DesfireTrial.on(link, context.originalityRule()),
            new DesfireSimulation());

    private DesfireChip() {}
}
