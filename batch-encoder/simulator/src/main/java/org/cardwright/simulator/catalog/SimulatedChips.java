package org.cardwright.simulator.catalog;

import java.util.List;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.SimulatorException;

/** Every chip that can be simulated. A new one needs a line here, with a sample prefix of its own. */
public final class SimulatedChips {
    private static final List<SimulatedChip> ALL = List.of();

    private SimulatedChips() {}

    public static List<String> ids() {
        return ALL.stream().map(SimulatedChip::id).toList();
    }

    public static SimulatedChip byId(String id) {
        for (SimulatedChip chip : ALL) {
            if (chip.id().equals(id)) {
                return chip;
            }
        }
        throw new SimulatorException(
                "There is no simulated chip \"%s\". Choose one of: %s.".formatted(id, String.join(", ", ids())));
    }

    public static SimulatedCard blank(String id, byte[] uid) {
        return byId(id).blank(uid);
    }
}
