package org.cardwright.engine.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Progress;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Journal;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.testing.SmallDisk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FullDiskTest {
    /** A multiple of any system's page, in which a tmpfs hands out its room. */
    private static final int PAGE = 1 << 16;

    @TempDir
    Path folder;

    @Test
    void aCardIsNotCalledFinishedWhileItsResultWaitsForTheDisk() throws IOException {
        try (SmallDisk disk = new SmallDisk(folder.resolve("disk"), 1 << 20);
                Rehearsal rehearsal = new Rehearsal(withJournalOn(disk))) {
            AtomicBoolean filled = new AtomicBoolean();
            CardStore cards = new WatchedCards(() -> {
                if (!filled.getAndSet(true)) {
                    fillUp(disk, rehearsal.station().journal());
                }
            });
            BatchRequest request = rehearsal.sample("jalisco", 1);
            SimulatedCard card = SimulatedChips.blank(
                    "desfire-ev1", request.order().row(0).uid().orElseThrow().bytes());
            AtomicInteger visits = new AtomicInteger();
            CardReader reader = new Counting(
                    new SimulatedReader(
                            "Simulator",
                            new Slot(cards, Timing.NONE),
                            new Feeder(List.of(card).iterator())),
                    visits);
            List<Outcome> outcomes = new CopyOnWriteArrayList<>();

            try (Line line = rehearsal.start(request)) {
                line.attach(List.of(reader), outcomes::add);
                await().atMost(Duration.ofMinutes(1)).until(() -> visits.get() > 2 || !outcomes.isEmpty());
                List<Outcome> whileFull = List.copyOf(outcomes);
                disk.free();

                assertThat(whileFull).isEmpty();
                assertThat(Rehearsal.end(line).counts().encoded()).isOne();
            }
        }
    }

    private record Counting(CardReader reader, AtomicInteger visits) implements CardReader {
        @Override
        public String name() {
            return reader.name();
        }

        @Override
        public Optional<CardLink> awaitCard(Duration timeout) {
            visits.incrementAndGet();
            return reader.awaitCard(timeout);
        }

        @Override
        public void release() {
            reader.release();
        }

        @Override
        public void offerAgain() {
            reader.offerAgain();
        }

        @Override
        public void close() {
            reader.close();
        }
    }

    private Station withJournalOn(SmallDisk disk) throws IOException {
        Path home = folder.resolve("home");
        Station.createRehearsal(home).close();
        Path log = home.resolve("journal/journal.log");
        Files.createSymbolicLink(log, Files.move(log, disk.fromOutside().resolve("journal.log")));
        return Station.open(Home.at(home), Progress.NONE);
    }

    /** Ends the journal just short of a page's end and leaves no other page, so that its next line does not fit. */
    private static void fillUp(SmallDisk disk, Journal journal) {
        Entry bare = journal.append("sample.padding", "sample-operator", Map.of("text", ""));
        long end = bare.position().offset();
        int room = Math.floorMod(-(end + (end - bare.offset()) + 16), PAGE);
        journal.append("sample.padding", "sample-operator", Map.of("text", "x".repeat(room)));
        try {
            disk.fill();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
