package org.cardwright.engine.rehearsal;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.CardStore;

/** Simulated readers for a line, fed with a card for each unfinished row: the stored one, or else a blank. */
public final class SimulatedFeed {
    private static final Texts TEXTS = Texts.of(SimulatedFeed.class);

    private final List<SimulatedReader> readers;

    private SimulatedFeed(List<SimulatedReader> readers) {
        this.readers = readers;
    }

    public static SimulatedFeed attach(Station station, Line line, int readers, Timing timing) {
        return attach(station, line, readers, timing, card -> Fault.NONE);
    }

    /** {@code faults} is asked at each visit, and a card that it pulls is presented again. */
    public static SimulatedFeed attach(
            Station station, Line line, int readers, Timing timing, Function<SimulatedCard, Fault> faults) {
        return attach(station, line, readers, timing, faults, outcome -> {});
    }

    public static SimulatedFeed attach(
            Station station,
            Line line,
            int readers,
            Timing timing,
            Function<SimulatedCard, Fault> faults,
            Consumer<Outcome> onOutcome) {
        requireReaders(readers);
        CardStore store = station.simulatedCards();
        Feeder feeder = new Feeder(OrderCards.of(station, line).unfinished(), faults);
        SimulatedFeed feed = new SimulatedFeed(IntStream.rangeClosed(1, readers)
                .mapToObj(number -> new SimulatedReader("Simulator " + number, new Slot(store, timing), feeder))
                .toList());
        line.attach(feed.readers, onOutcome);
        return feed;
    }

    /** Refuses a production station or an unfit number of readers, before a batch is opened. */
    public static void requirePossible(Station station, int readers) {
        requireReaders(readers);
        var unused = station.simulatedCards();
    }

    public static void requireReaders(int readers) {
        if (readers < 1 || readers > Line.MAX_READERS) {
            throw TEXTS.badInput("readers.range", readers, Line.MAX_READERS);
        }
    }

    /** The modelled time of all exchanges so far, summed over the readers. */
    public Duration cardTime() {
        return readers.stream().map(reader -> reader.slot().cardTime()).reduce(Duration.ZERO, Duration::plus);
    }
}
