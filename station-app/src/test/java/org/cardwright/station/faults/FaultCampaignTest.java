package org.cardwright.station.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** No card is lost, whatever befalls it or its station. {@code ./faults} runs this at any size and seed. */
class FaultCampaignTest {
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int CARDS = Integer.getInteger("faults.cards", Project.longRun() ? 100_000 : 200);

    @Test
    void cardsJournalAndLedgerAgreeAndEveryCardCanBeFinished(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws Exception {
        assertThat(CARDS).as("the campaign's size").isBetween(1, Lot.MAX_CARDS);
        System.out.printf("Fault campaign: seed %d, in %s%n", SEED, folder);
        try (Campaign campaign = new Campaign(folder, SEED, CARDS)) {
            Station station = campaign.run();
            new Grants(station).refresh();
            Reckoning reckoning = new Reckoning(campaign, station);
            int left = 0;
            List<String> lost = new ArrayList<>();
            for (Lot lot : campaign.lots()) {
                List<Uid> unfinished = reckoning.compare(lot);
                reckoning.examineStrangers(lot);
                left += unfinished.size();
                if (!unfinished.isEmpty()) {
                    presentAgain(station, lot, unfinished);
                    reckoning
                            .compare(lot)
                            .forEach(uid -> lost.add(lot + ": " + uid + " "
                                    + station.ledger()
                                            .card(lot.profile().name(), uid)
                                            .map(CardRecord::detail)));
                }
            }
            System.out.printf(
                    "%d cards, of which %d were left unfinished and presented again. Faults: %s%n",
                    campaign.lots().stream().mapToInt(Lot::cards).sum(), left, campaign.faults());
            Files.write(
                    folder.resolve("findings.txt"),
                    Stream.concat(reckoning.findings().stream(), lost.stream()).toList());

            assertThat(reckoning.findings()).isEmpty();
            assertThat(lost).as("cards that cannot be finished").isEmpty();
            assertThat(campaign.faults())
                    .containsKeys(Stream.of(Upset.values()).map(Upset::name).toArray(String[]::new));
            assertThat(station.journal().verify(Progress.NONE).intact()).isTrue();
        }
    }

    /** Finishing a card takes every key that it holds. Rejects are taken again once the rest of their batch is settled. */
    private static void presentAgain(Station station, Lot lot, List<Uid> cards) {
        BoundProfile profile = station.bind(lot.profile());
        Batches batches = Batches.of(station);
        BatchRequest request = lot.request(profile);
        if (batches.unfinished().stream().anyMatch(batch -> batch.id().equals(request.batchId()))) {
            batches.giveUp(StationProcess.OPERATOR, request.batchId());
        }
        try (Line line = batches.start(StationProcess.OPERATOR, request, Progress.NONE)) {
            Feeder feeder = new Feeder(cards.stream()
                    .map(uid -> lot.card(station.simulatedCards(), station, profile, uid))
                    .iterator());
            line.attach(
                    List.of(new SimulatedReader("Simulator", new Slot(station.simulatedCards(), Timing.NONE), feeder)));
            while (!line.awaitEnd(Duration.ofMillis(100))) {
                line.resume();
            }
            assertThat(line.failure()).isEmpty();
        }
    }
}
