package org.cardwright.engine.rehearsal;

import java.time.Duration;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Chip;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChip;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;

/** Simulated readers at a person's pace, to watch and to practise on: a card can be pulled, or a wrong one slipped in. */
public final class PracticeFeed {
    /** How long the imagined operator takes to see a verdict and change the card. */
    private static final Duration HAND = Duration.ofMillis(900);
    /** Far enough into a visit that most chips have been written to, and early enough that all get there. */
    private static final int PULL_AT_EXCHANGE = 8;

    private final AtomicInteger toPull = new AtomicInteger();
    private final Queue<SimulatedCard> slippedIn = new ConcurrentLinkedQueue<>();
    private final SimulatedChip wrongChip;

    /** Feeds nothing until it is attached. */
    public PracticeFeed(Chip wanted) {
        this.wrongChip = SimulatedChips.byId(wanted == Chip.DESFIRE ? "ultralight-ev1" : "desfire-ev1");
    }

    public void attach(Station station, Line line, int readers) {
        SimulatedFeed.requireReaders(readers);
        Feeder feeder = new Feeder(stack(OrderCards.of(station, line).unfinished()), card -> nextFault());
        line.attach(IntStream.rangeClosed(1, readers)
                .mapToObj(number -> new SimulatedReader(
                        "Simulator " + number, new Slot(station.simulatedCards(), Timing.FIELD), feeder))
                .map(PacedReader::new)
                .toList());
    }

    /** The next card is taken off its reader half written, and then presented again. */
    public void pullNextCard() {
        toPull.incrementAndGet();
    }

    /** The next card is of another chip. */
    public void slipInWrongCard() {
        slippedIn.add(
                wrongChip.blank(wrongChip.sampleUid(ThreadLocalRandom.current().nextLong(1L << 32, 1L << 40))));
    }

    private Fault nextFault() {
        return toPull.getAndUpdate(left -> Math.max(0, left - 1)) > 0
                ? Fault.pulledAfter(PULL_AT_EXCHANGE)
                : Fault.NONE;
    }

    private Iterator<SimulatedCard> stack(Iterator<SimulatedCard> ordered) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return ordered.hasNext();
            }

            @Override
            public SimulatedCard next() {
                return Objects.requireNonNullElseGet(slippedIn.poll(), ordered::next);
            }
        };
    }

    private record PacedReader(SimulatedReader reader) implements CardReader {
        @Override
        public String name() {
            return reader.name();
        }

        @Override
        public Optional<CardLink> awaitCard(Duration timeout) {
            return reader.awaitCard(timeout);
        }

        @Override
        public void release() {
            reader.release();
            LockSupport.parkNanos(HAND.toNanos());
        }

        @Override
        public void offerAgain() {
            if (reader.slot().card().isEmpty()) {
                LockSupport.parkNanos(2 * HAND.toNanos());
            }
            reader.offerAgain();
        }

        @Override
        public boolean exhausted() {
            return reader.exhausted();
        }

        @Override
        public void close() {
            reader.close();
        }
    }
}
