package org.cardwright.engine.chips;

import org.cardwright.engine.chips.internal.ChipRegistry;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.personalization.internal.registration.ChipSupportAdapter;
import org.cardwright.profiles.Chip;

/**
 * The chips that the engine can make.
 *
 * @deprecated With {@link ChipSupport}. The engine uses {@code StationChips.of(station)}.
 */
@Deprecated
public final class Chips {
    private Chips() {}

    public static ChipSupport of(Chip chip) {
        return new ChipSupportAdapter(ChipRegistry.of(chip));
    }
}
