package org.cardwright.engine.classic;

import java.util.List;
import org.cardwright.engine.personalization.internal.registration.ChipSimulation;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.classic.ClassicLayout;

/** Blank MIFARE Classic cards for a rehearsal. */
final class ClassicSimulation implements ChipSimulation {

    @Override
    public String model(BoundProfile profile) {
        return profile.layout(ClassicLayout.class).needs4k() ? "classic-4k" : "classic-1k";
    }

    @Override
    public List<String> spareModels() {
        return List.of("classic-1k", "classic-4k");
    }
}
