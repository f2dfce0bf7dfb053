package org.cardwright.station.window;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import org.awaitility.Awaitility;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Workspace;
import org.junit.jupiter.api.Test;

/** A window stays open for months, through many shifts. */
class MemoryTest extends WindowDriver {
    @Test
    void neitherAnEndedSessionNorAClosedStationIsKept() {
        WeakReference<Station> station = new WeakReference<>(openRehearsal().station());
        WeakReference<Workspace> first = new WeakReference<>(workspace());
        List.of("ceremonies", "desk", "grants", "status").forEach(this::go);

        look(Language.SPANISH, false);
        awaitCollected("the session in the first language", first);

        closeWindow();
        awaitCollected("the closed station", station);
    }

    private static void awaitCollected(String what, WeakReference<?> reference) {
        Awaitility.await(what)
                .atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(300))
                .until(() -> {
                    System.gc();
                    return reference.refersTo(null);
                });
    }
}
