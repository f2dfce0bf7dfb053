package org.cardwright.engine.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.chips.CardInspector;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.line.LineStatus.State;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;

/** A rehearsal station for a test, and batches run on it to their end. */
public final class Rehearsal implements AutoCloseable {
    public static final Actor OPERATOR = Actor.rehearsing("sample-operator");
    public static final Duration TIMEOUT = Duration.ofMinutes(5);

    private final Station station;

    public Rehearsal(Path folder) {
        this(Station.createRehearsal(folder));
    }

    public Rehearsal(Station station) {
        this.station = station;
    }

    public Station station() {
        return station;
    }

    /** Fresh cards of a built-in profile. */
    public BatchRequest sample(String profile, int cards) {
        return sample(Profiles.builtIn(profile), cards);
    }

    public BatchRequest sample(Profile profile, int cards) {
        return BatchRequest.of(profile, SampleOrders.of(station, profile, cards));
    }

    public Line start(BatchRequest request) {
        return Batches.of(station).start(OPERATOR, request, Progress.NONE);
    }

    public LineStatus run(BatchRequest request) {
        return run(request, card -> Fault.NONE);
    }

    public LineStatus run(BatchRequest request, Function<SimulatedCard, Fault> faults) {
        try (Line line = start(request)) {
            SimulatedFeed.attach(station, line, 2, Timing.NONE, faults);
            return end(line);
        }
    }

    /** Presents just these cards, in turn, and returns how each visit ended. */
    public List<Outcome> present(BatchRequest request, SimulatedCard... cards) {
        List<Outcome> outcomes = new CopyOnWriteArrayList<>();
        try (Line line = start(request)) {
            Slot slot = new Slot(station.simulatedCards(), Timing.NONE);
            line.attach(
                    List.of(new SimulatedReader(
                            "Simulator", slot, new Feeder(List.of(cards).iterator()))),
                    outcomes::add);
            end(line);
        }
        return outcomes;
    }

    /** A copy of the card as it is stored now. */
    public SimulatedCard card(Uid uid) {
        return station.simulatedCards().find(uid.bytes()).orElseThrow();
    }

    public CardReading read(Uid uid) {
        try (SimulatedReader reader = SimulatedReader.holding(station, uid)) {
            return new CardInspector(station)
                    .read(OPERATOR, reader.awaitCard(Duration.ZERO).orElseThrow());
        }
    }

    /**
     * Gives each exchange of a card's visit each kind of fault, on a card of its own, and asserts that every card is
     * finished on its return.
     *
     * @param batchOf makes a batch of so many fresh cards
     * @return that batch, for a closer look at its cards
     */
    public BatchRequest survivesEveryFault(IntFunction<BatchRequest> batchOf) {
        LineStatus.Effort clean = run(batchOf.apply(1)).effort();
        assertThat(clean.cards()).isEqualTo(1);
        List<Fault> faults = new ArrayList<>();
        for (int exchange = 1; exchange <= clean.writeExchanges() + clean.verifyExchanges(); exchange++) {
            for (Fault.Kind kind : Fault.Kind.values()) {
                faults.add(new Fault(kind, exchange));
            }
        }
        BatchRequest request = batchOf.apply(faults.size());
        Set<Uid> met = ConcurrentHashMap.newKeySet();
        Function<Uid, Fault> faultOf =
                uid -> faults.get(request.order().find(uid).orElseThrow().index());
        station.home().changeSettings(settings -> settings.withRejectsBeforeStop(faults.size() + 1));

        LineStatus status =
                run(request, card -> met.add(Uid.of(card.uid())) ? faultOf.apply(Uid.of(card.uid())) : Fault.NONE);

        List<String> unfinished = new ArrayList<>();
        station.ledger().queries().forEach(CardQuery.ALL.withBatch(status.batch()), card -> {
            if (card.status() != CardStatus.ENCODED) {
                String fault = request.order().find(card.uid()).isPresent()
                        ? faultOf.apply(card.uid()).toString()
                        : "no row";
                unfinished.add(fault + ": " + card.status() + " " + card.detail());
            }
        });
        assertThat(unfinished).isEmpty();
        assertThat(status.counts().encoded()).isEqualTo(faults.size());
        return request;
    }

    /** Waits for the line to end or halt, and throws its failure if it has one. */
    public static LineStatus end(Line line) {
        await().pollInterval(Duration.ofMillis(10))
                .atMost(TIMEOUT)
                .until(() -> line.status().state().hasEnded() || line.status().state() == State.HALTED);
        line.failure().ifPresent(refusal -> {
            throw refusal;
        });
        return line.status();
    }

    @Override
    public void close() {
        station.close();
    }
}
