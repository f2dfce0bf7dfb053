package org.cardwright.engine.desk.desfire;

import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.samav2.internal.ServiceSams;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;

/** The desk's SAMs. A station has one instance, so that it reads each SAM's contents once. */
public final class DeskSams {
    private final ServiceSams attached;

    private DeskSams(ServiceSams attached) {
        this.attached = attached;
    }

    public static DeskSams of(Station station) {
        return station.service(
                DeskSams.class,
                unused -> new DeskSams(new ServiceSams(StationChips.of(station).context(Chip.DESFIRE))));
    }

    /** Whether an attached SAM holds the master key with this label. */
    public boolean holds(String label) {
        return attached.anyHolds(label);
    }

    ServiceSams attached() {
        return attached;
    }
}
