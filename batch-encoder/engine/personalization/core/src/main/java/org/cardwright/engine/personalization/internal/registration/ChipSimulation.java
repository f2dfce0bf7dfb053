package org.cardwright.engine.personalization.internal.registration;

import java.util.List;
import java.util.Map;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;

/** Makes the simulated cards and SAMs that a rehearsal of one chip needs. It holds no state. */
public interface ChipSimulation {
    /** The simulator's name for the chip that this profile is usually made on, such as {@code desfire-ev1}. */
    default String model(BoundProfile profile) {
        return profile.chip().id();
    }

    /** The simulator's chips that can stand in for the spare card of a reader trial. */
    default List<String> spareModels() {
        return List.of();
    }

    /** A card as its maker would deliver it for this profile, and for an order's row with these columns. */
    default SimulatedCard blank(ChipContext context, BoundProfile profile, Uid uid, Map<String, String> columns) {
        return SimulatedChips.blank(model(profile), uid.bytes());
    }

    /** A SAM with rehearsal keys that meets one of this chip's requirements. A chip that borrows SAMs overrides it. */
    default SimulatedCard sam(ChipContext context, SamRequirement<?> requirement, Uid serial) {
        throw new IllegalArgumentException(
                "This chip's simulation makes no " + requirement.chip().title());
    }
}
