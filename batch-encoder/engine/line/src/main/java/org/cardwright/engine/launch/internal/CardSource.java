package org.cardwright.engine.launch.internal;

import java.util.List;
import java.util.function.Consumer;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Timing;

/** Where a batch's cards come from. The factories refuse what they can at once, before a batch is opened. */
@FunctionalInterface
public interface CardSource {
    void attachTo(Line line);

    /** Readers by the system's exact names. They need not be plugged in yet. */
    static CardSource readers(List<String> systemNames, Consumer<Outcome> onOutcome) {
        return line -> line.attach(systemNames.stream().map(PcscReaders::open).toList(), onOutcome);
    }

    /** Readers that are plugged in, each by its given name or a part of the system's. */
    static CardSource readersNamed(Home home, List<String> names, Consumer<Outcome> onOutcome) {
        return readers(
                names.stream()
                        .map(name -> AttachedReaders.resolve(home, name))
                        .distinct()
                        .toList(),
                onOutcome);
    }

    /** Simulated readers, fed with a card for each unfinished row. Rehearsal only. */
    static CardSource simulators(Station station, int readers, Timing timing, Consumer<Outcome> onOutcome) {
        SimulatedFeed.requirePossible(station, readers);
        return line -> SimulatedFeed.attach(station, line, readers, timing, card -> Fault.NONE, onOutcome);
    }

    default CardSource and(CardSource other) {
        return line -> {
            attachTo(line);
            other.attachTo(line);
        };
    }
}
