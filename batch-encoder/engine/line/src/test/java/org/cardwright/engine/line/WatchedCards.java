package org.cardwright.engine.line;

import java.util.Optional;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.store.CardStore;

/** Keeps no card, and calls back each time one has changed. */
record WatchedCards(Runnable onChange) implements CardStore {
    @Override
    public Optional<SimulatedCard> find(byte[] wanted) {
        return Optional.empty();
    }

    @Override
    public Tracker track(SimulatedCard card) {
        return new Tracker() {
            @Override
            public void checkpoint() {
                onChange.run();
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void close() {}
}
