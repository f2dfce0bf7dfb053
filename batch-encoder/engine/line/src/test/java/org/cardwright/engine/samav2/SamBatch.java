package org.cardwright.engine.samav2;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import org.cardwright.common.Actor;
import org.cardwright.common.Uid;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.MasterKey;

/** Batches of SAMs on a rehearsal, with the keys that a ceremony would lend. */
public final class SamBatch {
    private SamBatch() {}

    public static BatchRequest lent(BatchRequest request, Station station) {
        Map<String, ClearKey> masters = station.bind(request.profile()).layout().loadedMasterKeys().stream()
                .collect(Collectors.toMap(MasterKey::label, Station::rehearsalValue));
        return request.withSecond(Actor.rehearsing("sample-custodian")).withMasterKeys(masters);
    }

    /** Loads one SAM of that kind, and returns its serial. */
    public static Uid load(Rehearsal rehearsal, String kind) {
        BatchRequest request = lent(rehearsal.sample(kind, 1), rehearsal.station());
        assertThat(rehearsal.run(request).counts().encoded()).isEqualTo(1);
        return request.order().row(0).uid().orElseThrow();
    }
}
