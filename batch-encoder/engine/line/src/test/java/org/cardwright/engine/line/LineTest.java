package org.cardwright.engine.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.line.LineStatus.Counts;
import org.cardwright.engine.line.LineStatus.State;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Entry;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LineTest {
    private static final Profile JALISCO = Profiles.builtIn("jalisco");
    private static final OrderRules RULES = OrderRules.of(JALISCO);

    @TempDir
    Path folder;

    private Rehearsal rehearsal;
    private Station station;

    @BeforeEach
    void open() {
        rehearsal = new Rehearsal(folder);
        station = rehearsal.station();
    }

    @AfterEach
    void close() {
        rehearsal.close();
    }

    private static SimulatedCard blank(String chip, Uid uid) {
        return SimulatedChips.blank(chip, uid.bytes());
    }

    private static SimulatedCard blank(Uid uid) {
        return blank("desfire-ev1", uid);
    }

    private static Uid uid(int number) {
        return Uid.fromHex("04AA00000000%02X".formatted(number));
    }

    private static Uid uid(BatchRequest request, int row) {
        return request.order().row(row).uid().orElseThrow();
    }

    private static BatchRequest range(long first, int count) {
        return BatchRequest.of(JALISCO, Order.range(new Serial(first), count, RULES));
    }

    private CardRecord record(Uid uid) {
        return station.ledger().card("jalisco", uid).orElseThrow();
    }

    /** Leaves the card half written, and stops the line before it comes back. */
    private void interrupt(BatchRequest request, SimulatedCard card) {
        try (Line line = rehearsal.start(request)) {
            Feeder feeder = new Feeder(List.of(card).iterator(), unused -> {
                line.stop();
                return Fault.NONE;
            });
            Slot slot = new Slot(station.simulatedCards(), Timing.NONE);
            slot.insert(card, Fault.pulledAfter(20));
            line.attach(List.of(new SimulatedReader("Simulator", slot, feeder)));
            assertThat(Rehearsal.end(line).counts().interrupted()).isEqualTo(1);
        }
    }

    @Test
    void aCardIsFinishedAfterAnyFaultAtAnyExchange() {
        BatchRequest request = rehearsal.survivesEveryFault(cards -> rehearsal.sample("jalisco", cards));

        request.order()
                .rows()
                .forEach(row -> assertThat(rehearsal
                                .read(row.uid().orElseThrow())
                                .view()
                                .field("SerialMedioPago")
                                .map(CardView.Field::text))
                        .contains(row.serial().toString()));
    }

    @Test
    void aLostAnswerDoesNotUseUpTheSecondTryOfACardThatThenSeemsToRefuse() {
        BatchRequest request = rehearsal.sample("jalisco", 1);
        Iterator<Fault> faults = List.of(Fault.pulledAfter(20), Fault.answerGarbled(10), Fault.NONE)
                .iterator();

        assertThat(rehearsal.run(request, card -> faults.next()).counts().encoded())
                .isEqualTo(1);
    }

    @Test
    void writingTakesAtMost52Exchanges() {
        assertThat(rehearsal.run(rehearsal.sample("jalisco", 1)).effort().writeExchanges())
                .isBetween(40L, 52L);
    }

    @Test
    void theIntentIsInTheJournalBeforeTheCardChanges() {
        BatchRequest request = rehearsal.sample("jalisco", 1);
        Uid uid = uid(request, 0);
        List<Boolean> intentAtWrite = new ArrayList<>();
        CardStore watched =
                new WatchedCards(() -> intentAtWrite.add(journalOnDisk().contains(uid.toString())));
        try (Line line = rehearsal.start(request)) {
            Feeder feeder = new Feeder(List.of(blank(uid)).iterator());
            line.attach(List.of(new SimulatedReader("Simulator", new Slot(watched, Timing.NONE), feeder)));
            Rehearsal.end(line);
        }

        assertThat(intentAtWrite).isNotEmpty().containsOnly(true);
    }

    private String journalOnDisk() {
        try {
            return Files.readAllLines(folder.resolve("journal/journal.log")).stream()
                    .filter(line -> line.contains("card.intent"))
                    .collect(Collectors.joining());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aFinishedCardIsRecognisedAndLeftAlone() {
        BatchRequest request = rehearsal.sample("jalisco", 2);
        Uid uid = uid(request, 0);
        assertThat(rehearsal.present(request, blank(uid))).containsExactly(new Outcome.Encoded(uid, new Serial(1)));
        List<Entry> history = station.ledger().queries().history(uid);

        assertThat(rehearsal.present(request, rehearsal.card(uid)))
                .containsExactly(new Outcome.AlreadyDone(uid, new Serial(1)));
        assertThat(station.ledger().queries().history(uid)).isEqualTo(history);
    }

    @Test
    void aFinishedCardOfAnotherBatchKeepsItsSerialAndItsResult() {
        rehearsal.present(range(1, 1), blank(uid(1)));

        assertThat(rehearsal.present(range(2, 1), rehearsal.card(uid(1))))
                .singleElement()
                .hasFieldOrPropertyWithValue("reason", RejectReason.ALREADY_ISSUED);
        assertThat(record(uid(1)).status()).isEqualTo(CardStatus.ENCODED);
        assertThat(record(uid(1)).serial()).contains(new Serial(1));
    }

    @Test
    void aStrangerIsRejectedAndItsReversedUidIsPointedOut() {
        Uid real = Uid.fromHex("04A1B2C3D4E504");
        Order order = Order.generate(
                "reversed", new Serial(1), 1, RULES, row -> Optional.of(real.reversed()), row -> Map.of());

        List<Outcome> outcomes = rehearsal.present(BatchRequest.of(JALISCO, order), blank(uid(1)), blank(real));

        assertThat(outcomes).extracting("reason").containsOnly(RejectReason.NOT_IN_ORDER);
        assertThat(record(uid(1)).detail()).doesNotContain("reverse");
        assertThat(record(real).detail()).contains("its reverse 04E5D4C3B2A104");
        assertThat(station.simulatedCards().find(real.bytes()))
                .as("never written")
                .isEmpty();
    }

    @Test
    void aCardRejectedUnwrittenLeavesItsSerialToTheNext() {
        List<Outcome> outcomes =
                rehearsal.present(range(500, 2), blank("desfire-ev1-2k", uid(1)), blank(uid(2)), blank(uid(3)));

        assertThat(outcomes.get(0)).hasFieldOrPropertyWithValue("reason", RejectReason.TOO_LITTLE_MEMORY);
        assertThat(outcomes.subList(1, 3))
                .containsExactly(
                        new Outcome.Encoded(uid(2), new Serial(500)), new Outcome.Encoded(uid(3), new Serial(501)));
        assertThat(Batches.of(station).unfinished()).isEmpty();
    }

    @Test
    void aHalfWrittenCardKeepsItsSerialWhileOthersPass() {
        interrupt(range(500, 2), blank(uid(1)));
        assertThat(record(uid(1)).status()).isEqualTo(CardStatus.INTERRUPTED);

        assertThat(rehearsal.present(range(500, 2), blank(uid(2)), rehearsal.card(uid(1))))
                .containsExactly(
                        new Outcome.Encoded(uid(2), new Serial(501)), new Outcome.Encoded(uid(1), new Serial(500)));
    }

    @Test
    void aHalfWrittenCardThatCanNoLongerBeIdentifiedIsScrapAndEndsItsBatch() {
        interrupt(range(500, 1), blank(uid(1)));

        rehearsal.present(range(500, 1), blank("classic-1k", uid(1)));

        assertThat(Batches.of(station).latest().orElseThrow().status().counts()).isEqualTo(new Counts(1, 0, 1, 0, 0));
        assertThat(Batches.of(station).unfinished()).isEmpty();
    }

    @Test
    void aStrayThatLaterPassesIsNoLongerCountedAsAReject() {
        rehearsal.present(range(1, 2), blank(uid(1)));

        List<Outcome> outcomes = rehearsal.present(
                range(1, 2),
                blank("classic-1k", uid(1)),
                rehearsal.card(uid(1)),
                blank("classic-1k", uid(2)),
                blank(uid(2)));

        assertThat(outcomes)
                .hasExactlyElementsOfTypes(
                        Outcome.Rejected.class,
                        Outcome.AlreadyDone.class,
                        Outcome.Rejected.class,
                        Outcome.Encoded.class);
        assertThat(Batches.of(station).latest().orElseThrow().status().counts()).isEqualTo(new Counts(2, 2, 0, 0, 0));
    }

    @Test
    void anUnfinishedBatchIsOfferedAgainAfterARestart() {
        BatchRequest request = rehearsal.sample("jalisco", 3);
        interrupt(request, blank(uid(request, 1)));
        rehearsal.close();
        rehearsal = new Rehearsal(Station.open(Home.at(folder), Progress.NONE));
        Batches batches = Batches.of(rehearsal.station());

        assertThat(batches.unfinished()).extracting(Batch::id).containsExactly(request.batchId());
        LineStatus status = rehearsal.run(batches.reload(request.batchId(), Progress.NONE));

        assertThat(status.counts()).isEqualTo(new Counts(3, 3, 0, 0, 0));
        assertThat(batches.unfinished()).isEmpty();
        assertThat(folder.resolve("batches")).isEmptyDirectory();
    }

    @Test
    void aHalfWrittenCardIsNeverResumedUnderOtherParameters() {
        BatchRequest request = rehearsal.sample("jalisco", 1);
        interrupt(request, blank(uid(request, 0)));
        station.home().changeSettings(settings -> settings.withParameter("jalisco", "system-id", "010203"));

        assertThatThrownBy(() -> rehearsal.start(request)).hasMessageContaining("half-written");
    }

    @Test
    void rejectsInARowHaltTheLineUntilItIsResumed() {
        station.home().changeSettings(settings -> settings.withRejectsBeforeStop(2));
        List<SimulatedCard> cards =
                List.of(blank("desfire-ev1-2k", uid(1)), blank("desfire-ev1-2k", uid(2)), blank(uid(3)));
        try (Line line = rehearsal.start(range(1, 1))) {
            Slot slot = new Slot(station.simulatedCards(), Timing.NONE);
            line.attach(List.of(new SimulatedReader("Simulator", slot, new Feeder(cards.iterator()))));

            LineStatus halted = Rehearsal.end(line);
            assertThat(halted.state()).isEqualTo(State.HALTED);
            assertThat(halted.counts()).isEqualTo(new Counts(1, 0, 0, 0, 2));

            line.resume();
            assertThat(Rehearsal.end(line).state()).isEqualTo(State.FINISHED);
        }
    }

    @Test
    void manyReadersShareARangeWithNoSerialTwice() {
        try (Line line = rehearsal.start(range(1, 200))) {
            SimulatedFeed.attach(station, line, 32, Timing.NONE);
            assertThat(Rehearsal.end(line).counts()).isEqualTo(new Counts(200, 200, 0, 0, 0));
        }
        Set<String> onCards = new HashSet<>();
        station.ledger()
                .queries()
                .forEach(
                        CardQuery.ALL,
                        card -> onCards.add(rehearsal
                                .read(card.uid())
                                .view()
                                .field("SerialMedioPago")
                                .orElseThrow()
                                .text()));

        assertThat(onCards).hasSize(200);
    }

    @Test
    void onlyAnOperatorStartsABatchAndOnlyOneRuns() {
        Actor auditor = new Actor("sample-auditor", Set.of(Role.AUDITOR));
        assertThatThrownBy(() -> Batches.of(station).start(auditor, range(1, 1), Progress.NONE))
                .hasMessageContaining("may not");

        try (Line line = rehearsal.start(range(1, 1))) {
            assertThatThrownBy(() -> rehearsal.start(range(2, 1))).hasMessageContaining("is running");
        }
    }

    @Test
    void aRemovedTokenHoldsTheLineUntilItIsBack(@TempDir Path home) {
        try (SoftHsm token = SoftHsm.create();
                Rehearsal onToken = new Rehearsal(Station.create(
                        home,
                        Mode.REHEARSAL,
                        new TokenChoice(SoftHsm.library().toString(), token.label()),
                        SoftHsm.PIN.toCharArray(),
                        made -> {}));
                Line line = onToken.start(range(1, 5))) {
            token.remove();
            SimulatedFeed.attach(onToken.station(), line, 2, Timing.NONE);
            await().atMost(Rehearsal.TIMEOUT).until(() -> line.status().state() == State.HELD);
            assertThat(line.status().reason().orElseThrow().toString()).contains(token.label());
            assertThat(line.status().counts().encoded()).isZero();

            token.putBack();

            assertThat(Rehearsal.end(line).counts()).isEqualTo(new Counts(5, 5, 0, 0, 0));
        }
    }
}
