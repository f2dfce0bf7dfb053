package org.cardwright.engine.calypso;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.registration.ChipSimulation;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.engine.samc1.RehearsalSams;
import org.cardwright.engine.samc1.SamC1Simulation;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.calypso.Access;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoKey;
import org.cardwright.profiles.calypso.CalypsoLayout;
import org.cardwright.simulator.calypso.DirectoryOrder;
import org.cardwright.simulator.calypso.FileOrder;
import org.cardwright.simulator.calypso.SimulatedCalypso;
import org.cardwright.simulator.card.SimulatedCard;

/** Calypso cards as a maker delivers them, and their SAMs, for a rehearsal. */
final class CalypsoSimulation implements ChipSimulation {

    @Override
    public List<String> spareModels() {
        return List.of("calypso");
    }

    /** As a maker would deliver it after reading the profile's sheet. */
    @Override
    public SimulatedCard blank(ChipContext context, BoundProfile profile, Uid uid, Map<String, String> columns) {
        CalypsoLayout layout = profile.layout(CalypsoLayout.class);
        SimulatedCalypso card = new SimulatedCalypso(model(profile), uid.bytes());
        card.manufacture(
                layout.variant(layout.flagsSetIn(columns)).stream()
                        .map(CalypsoSimulation::order)
                        .toList(),
                SimulatedCalypso.USUAL_BUFFER);
        CalypsoKey delivery = layout.deliveryKey();
        if (!delivery.isNull()) {
            card.deliverUnder(delivery.kif(), delivery.kvc(), RehearsalSams.value(delivery.master()));
        }
        return card;
    }

    @Override
    public SimulatedCard sam(ChipContext context, SamRequirement<?> requirement, Uid serial) {
        return SamC1Simulation.meeting(context, requirement, serial);
    }

    private static DirectoryOrder order(CalypsoApplication application) {
        List<FileOrder> files = application.files().stream()
                .map(file -> new FileOrder(
                        file.lid(),
                        file.sfi(),
                        StructureCheck.typeCode(file.type()),
                        file.records(),
                        file.size(),
                        notation(file.access())))
                .toList();
        return new DirectoryOrder(
                application.aid().toString(), application.lid(), notation(application.access()), files);
    }

    private static String notation(List<Access> access) {
        String groups = access.stream()
                .map(group -> switch (group) {
                    case ALWAYS -> "A";
                    case NEVER -> "N";
                    default -> Integer.toString(group.keyIndex());
                })
                .collect(Collectors.joining());
        return groups + "N".repeat(4 - groups.length());
    }
}
