package org.cardwright.engine.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardwright.engine.desk.Counter.AGENT;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.backup.Backup;
import org.cardwright.engine.backup.Backups;
import org.cardwright.engine.backup.Restores;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestoredDeskTest {
    @TempDir
    Path folder;

    private final List<String> numbers = new ArrayList<>();

    /** Loads the card and files the event, noting each number that this takes. */
    private void work(Station station, Uid uid) {
        try (SimulatedReader reader = SimulatedReader.holding(station, uid)) {
            Presented card = Presented.on(reader.awaitCard(Duration.ZERO).orElseThrow());
            Operation load = Desk.of(station)
                    .perform(AGENT, card, Request.of(Action.LOAD).withAmount(100))
                    .receipts()
                    .get(0)
                    .operation();
            numbers.add("receipt " + load.number());
            numbers.add("transaction " + load.events().get(0).data().get("ConsecutivoSAM"));
        }
        new Outbox(station, "jalisco")
                .export(AGENT, folder.resolve("events"), Progress.NONE)
                .forEach(file -> numbers.add(file.name()));
    }

    @Test
    void noNumberRepeatsHoweverOftenAnOlderBackupIsRestored() {
        Uid uid;
        Backup backup;
        try (Counter old = new Counter(folder, "jalisco")) {
            uid = old.issued(Holder.NONE, 0);
            backup = Backups.make(
                    old.station().home(), AGENT, folder.resolve("backup.zip"), Clock.systemUTC(), Progress.NONE);
            work(old.station(), uid);
        }

        for (int hours = 0; hours < 2; hours++) {
            Path home = folder.resolve("restored-" + hours);
            Clock then = Clock.offset(Clock.systemUTC(), Duration.ofHours(hours));
            Restores.restore(backup, home, then, Progress.NONE);
            for (int starts = 0; starts < 2; starts++) {
                try (Station station = Station.open(Home.at(home), then, Progress.NONE)) {
                    work(station, uid);
                }
            }
        }

        assertThat(numbers).hasSize(15).doesNotHaveDuplicates();
    }
}
