package org.cardwright.simulator.store;

import java.util.Optional;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;

/** Simulated cards by UID. Thread-safe. Failures are {@link SimulatorException}s. */
public interface CardStore extends AutoCloseable {
    /** Stores one card's progress while it is in a reader's field. */
    interface Tracker extends AutoCloseable {
        /** Stores the card as it is now. When this returns, killing the process cannot undo it. */
        void checkpoint();

        @Override
        void close();
    }

    /** A copy of the card as it was last stored, powered off. */
    Optional<SimulatedCard> find(byte[] uid);

    Tracker track(SimulatedCard card);

    /** The stored card, whatever its chip, or else a blank one, which is stored once something writes to it. */
    default SimulatedCard findOrBlank(String chip, byte[] uid) {
        return find(uid).orElseGet(() -> SimulatedChips.blank(chip, uid));
    }

    /** Stores the card, in place of any other with its UID. */
    default void put(SimulatedCard card) {
        try (Tracker tracker = track(card)) {
            tracker.checkpoint();
        }
    }

    @Override
    void close();
}
