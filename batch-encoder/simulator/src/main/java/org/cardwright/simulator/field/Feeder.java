package org.cardwright.simulator.field;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Function;
import org.cardwright.simulator.card.SimulatedCard;

/** Hands a stack of cards to any number of slots, each card to one slot at a time. Thread-safe. */
public final class Feeder {
    private final Iterator<? extends SimulatedCard> stack;
    private final Function<SimulatedCard, Fault> faults;
    private final Deque<SimulatedCard> returned = new ArrayDeque<>();

    /** The stack is drawn on card by card, so it may make its cards as they are needed. */
    public Feeder(Iterator<? extends SimulatedCard> stack) {
        this(stack, card -> Fault.NONE);
    }

    /** {@code faults} is asked at each visit, a returned card's included. */
    public Feeder(Iterator<? extends SimulatedCard> stack, Function<SimulatedCard, Fault> faults) {
        this.stack = stack;
        this.faults = faults;
    }

    /** Lays the next card in the slot; false when there is none. Cards that were taken back come first. */
    public synchronized boolean feed(Slot slot) {
        if (empty()) {
            return false;
        }
        SimulatedCard card = returned.isEmpty() ? stack.next() : returned.remove();
        slot.insert(card, faults.apply(card));
        return true;
    }

    /** Clears the slot. A card that was pulled from it goes back on the stack. */
    public void eject(Slot slot) {
        slot.remove();
        slot.takePulled().ifPresent(this::takeBack);
    }

    public synchronized void takeBack(SimulatedCard card) {
        returned.add(card);
    }

    public synchronized boolean empty() {
        return returned.isEmpty() && !stack.hasNext();
    }
}
