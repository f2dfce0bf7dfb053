package org.cardwright.engine.ultralight;

import java.util.List;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.registration.ChipSimulation;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.engine.samc1.SamC1Simulation;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.card.SimulatedCard;

/** Blank tickets for a rehearsal, and the SAM that signs them. */
final class UltralightSimulation implements ChipSimulation {

    @Override
    public String model(BoundProfile profile) {
        return "ultralight-ev1";
    }

    @Override
    public List<String> spareModels() {
        return List.of("ultralight-ev1");
    }

    @Override
    public SimulatedCard sam(ChipContext context, SamRequirement<?> requirement, Uid serial) {
        return SamC1Simulation.meeting(context, requirement, serial);
    }
}
