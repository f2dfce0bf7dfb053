package org.cardwright.engine.simulation;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.field.Feeder;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.CardStore;

/** A reader that a feeder keeps supplied with simulated cards. A card pulled from it goes back on the feeder's stack. */
public final class SimulatedReader implements CardReader {
    private static final Texts TEXTS = Texts.of(SimulatedReader.class);

    private final String name;
    private final Slot slot;
    private final Feeder feeder;

    public SimulatedReader(String name, Slot slot, Feeder feeder) {
        this.name = name;
        this.slot = slot;
        this.feeder = feeder;
    }

    /** A reader with one of the home's stored cards on it. Refuses a UID that the simulator has not seen. */
    public static SimulatedReader holding(Station station, Uid uid) {
        CardStore store = station.simulatedCards();
        SimulatedCard card = store.find(uid.bytes()).orElseThrow(() -> TEXTS.badInput("card.unknown", uid));
        return new SimulatedReader(
                "Simulator",
                new Slot(store, Timing.NONE),
                new Feeder(List.of(card).iterator()));
    }

    public Slot slot() {
        return slot;
    }

    @Override
    public String name() {
        return name;
    }

    /** A feeder has its next card at hand or none at all, so this never waits. */
    @Override
    public Optional<CardLink> awaitCard(Duration timeout) {
        return slot.card().isPresent() || feeder.feed(slot) ? Optional.of(new SimulatedLink(slot)) : Optional.empty();
    }

    @Override
    public void release() {
        feeder.eject(slot);
    }

    @Override
    public void offerAgain() {
        slot.takePulled().ifPresent(feeder::takeBack);
        slot.reset();
    }

    @Override
    public boolean exhausted() {
        return slot.card().isEmpty() && feeder.empty();
    }

    @Override
    public void close() {
        slot.close();
    }
}
