package org.cardwright.station.faults;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cardwright.common.Uid;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.store.CardStore;

/** A lot's unfinished cards, which all its readers draw on. Thread-safe. */
final class Pile {
    /** Until a whole visit has been seen, mishaps strike within so many exchanges. */
    private static final int FIRST_GUESS = 12;

    private final Lot lot;
    private final Station maker;
    private final BoundProfile profile;
    private final CardStore store;
    private final List<Uid> uids;
    private final Deque<Integer> rows = new ArrayDeque<>();
    private final int[] visits;
    private int longestVisit = FIRST_GUESS;
    private int strangersMade;

    Pile(Lot lot, Station maker, CardStore store, Predicate<Uid> finished) {
        this.lot = lot;
        this.maker = maker;
        this.store = store;
        profile = maker.bind(lot.profile());
        uids = lot.uids(profile);
        visits = new int[uids.size()];
        IntStream.range(0, uids.size())
                .filter(row -> !finished.test(uids.get(row)))
                .forEach(rows::add);
    }

    Lot lot() {
        return lot;
    }

    CardStore store() {
        return store;
    }

    synchronized Optional<Integer> draw() {
        return Optional.ofNullable(rows.poll());
    }

    synchronized void putBack(int row) {
        rows.addFirst(row);
    }

    synchronized boolean isEmpty() {
        return rows.isEmpty();
    }

    SimulatedCard card(int row) {
        return lot.card(store, maker, profile, uids.get(row));
    }

    /** A blank of the lot's kind that no order names and no station has met. */
    synchronized SimulatedCard stranger() {
        while (true) {
            int row = lot.cards() + strangersMade++;
            Uid uid = lot.uids(profile, row, row + 1).get(0);
            if (store.find(uid.bytes()).isEmpty()) {
                SimulatedCard blank = lot.card(store, maker, profile, uid);
                store.put(blank);
                return blank;
            }
        }
    }

    /** Counts a visit of this card, and says how many came before. */
    synchronized int visit(int row) {
        return visits[row]++;
    }

    synchronized int longestVisit() {
        return longestVisit;
    }

    synchronized void visitTook(int exchanges) {
        longestVisit = Math.max(longestVisit, exchanges);
    }
}
