package org.cardwright.engine.chips;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.cardwright.engine.calypso.CalypsoSupport;
import org.cardwright.engine.cipurse.CipurseSupport;
import org.cardwright.engine.classic.ClassicSupport;
import org.cardwright.engine.desfire.DesfireSupport;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.samav2.SamAv2Support;
import org.cardwright.engine.samc1.SamC1Support;
import org.cardwright.engine.ultralight.TicketSupport;
import org.cardwright.profiles.Chip;

/** The chips that the engine can make. A new one needs a line here. */
public final class Chips {
    /** In the order in which they are tried on an unknown card. */
    private static final Map<Chip, ChipSupport> ALL = new EnumMap<>(Chip.class);

    static {
        ALL.put(Chip.DESFIRE, new DesfireSupport());
        ALL.put(Chip.SAM_AV2, new SamAv2Support());
        ALL.put(Chip.CLASSIC, new ClassicSupport());
        ALL.put(Chip.ULTRALIGHT, new TicketSupport());
        ALL.put(Chip.CALYPSO, new CalypsoSupport());
        ALL.put(Chip.SAM_C1, new SamC1Support());
        ALL.put(Chip.CIPURSE, new CipurseSupport(Chip.CIPURSE));
        ALL.put(Chip.CIPURSE_SAM, new CipurseSupport(Chip.CIPURSE_SAM));
    }

    private Chips() {}

    public static ChipSupport of(Chip chip) {
        return Objects.requireNonNull(ALL.get(chip), chip.id());
    }

    static Collection<ChipSupport> all() {
        return ALL.values();
    }
}
