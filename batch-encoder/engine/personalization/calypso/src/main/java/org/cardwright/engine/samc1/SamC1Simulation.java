package org.cardwright.engine.samc1;

import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.SamContext;
import org.cardwright.engine.personalization.internal.registration.ChipSimulation;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.simulator.card.SimulatedCard;

/** Blank, working and master SAM-C1s for a rehearsal. */
public final class SamC1Simulation implements ChipSimulation {

    @Override
    public SimulatedCard sam(ChipContext context, SamRequirement<?> requirement, Uid serial) {
        return meeting(context, requirement, serial);
    }

    /** A SAM that meets one of this package's requirements, for any chip that borrows a SAM-C1. */
    public static SimulatedCard meeting(SamContext context, SamRequirement<?> requirement, Uid serial) {
        SamC1Kinds kinds = SamC1Kinds.of(context);
        if (requirement instanceof MasterSamRequirement master) {
            return RehearsalSams.master(serial, Stream.concat(master.making().stream(), kinds.layouts()));
        }
        Set<CalypsoKey> keys = ((WorkKeyRequirement) requirement).keys();
        return kinds.covering(keys)
                .map(kind -> RehearsalSams.ofKind(serial, kind))
                .orElseGet(() -> RehearsalSams.holding(serial, keys));
    }
}
