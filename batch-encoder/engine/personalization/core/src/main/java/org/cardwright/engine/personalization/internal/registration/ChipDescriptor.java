package org.cardwright.engine.personalization.internal.registration;

import java.util.Optional;
import org.cardwright.engine.personalization.internal.ChipHandler;
import org.cardwright.engine.personalization.internal.ChipTrial;
import org.cardwright.engine.personalization.internal.SamHandler;
import org.cardwright.profiles.Chip;

/**
 * All that the engine knows of one chip.
 *
 * @param trial qualifies a reader with a spare card; a SAM has none
 * @param sam only a SAM has one
 */
public record ChipDescriptor(
        Chip chip,
        ChipHandler handler,
        Optional<ChipTrial.Factory> trial,
        Optional<SamHandler> sam,
        ChipSimulation simulation) {
    public static ChipDescriptor ofCard(
            Chip chip, ChipHandler handler, ChipTrial.Factory trial, ChipSimulation simulation) {
        return new ChipDescriptor(chip, handler, Optional.of(trial), Optional.empty(), simulation);
    }

    public static ChipDescriptor ofSam(Chip chip, ChipHandler handler, SamHandler sam, ChipSimulation simulation) {
        return new ChipDescriptor(chip, handler, Optional.empty(), Optional.of(sam), simulation);
    }
}
