package org.cardwright.simulator.field;

import java.time.Duration;
import java.util.Optional;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.store.CardStore;
import org.jspecify.annotations.Nullable;

/**
 * The place on a simulated reader where one card lies. Whatever a command writes is in the store before its answer
 * is returned. One thread exchanges; any may insert, remove or ask.
 */
public final class Slot implements AutoCloseable {
    private record Visit(SimulatedCard card, CardStore.Tracker tracker, Fault fault) {}

    private final CardStore store;
    private final Timing timing;
    private final Pacer pacer = new Pacer();
    private @Nullable Visit visit;
    private @Nullable SimulatedCard pulled;
    private int exchanges;
    private long cardNanos;

    public Slot(CardStore store, Timing timing) {
        this.store = store;
        this.timing = timing;
    }

    public void insert(SimulatedCard card) {
        insert(card, Fault.NONE);
    }

    /** Lays the card in the field, in place of any other, and powers it up. */
    public synchronized void insert(SimulatedCard card, Fault fault) {
        remove();
        card.reset();
        visit = new Visit(card, store.track(card), fault);
        pulled = null;
        exchanges = 0;
    }

    public synchronized Optional<SimulatedCard> card() {
        return Optional.ofNullable(visit).map(Visit::card);
    }

    /** Switches the field off and on. */
    public synchronized void reset() {
        card().ifPresent(SimulatedCard::reset);
    }

    public byte[] transmit(byte[] command) throws NoAnswerException {
        if (timing == Timing.NONE) {
            return exchange(command);
        }
        long startedAt = System.nanoTime();
        Duration before = cardTime();
        try {
            return exchange(command);
        } finally {
            pacer.finish(startedAt, cardTime().minus(before).toNanos());
        }
    }

    /** Takes the card away, if there is one. */
    public synchronized void remove() {
        Visit ended = visit;
        visit = null;
        if (ended != null) {
            ended.card.reset();
            ended.tracker.close();
        }
    }

    /** The card that a fault pulled from this slot, once. */
    public synchronized Optional<SimulatedCard> takePulled() {
        Optional<SimulatedCard> card = Optional.ofNullable(pulled);
        pulled = null;
        return card;
    }

    /** Exchanges begun since the last card was inserted. */
    public synchronized int exchanges() {
        return exchanges;
    }

    /** The modelled time of all exchanges, with every card that has been here. */
    public synchronized Duration cardTime() {
        return Duration.ofNanos(cardNanos);
    }

    @Override
    public void close() {
        remove();
    }

    private synchronized byte[] exchange(byte[] command) throws NoAnswerException {
        Visit now = visit;
        if (now == null) {
            throw new NoAnswerException();
        }
        if (++exchanges != now.fault.exchange()) {
            return deliver(now, command);
        }
        return switch (now.fault.kind()) {
            case PULLED_BEFORE -> throw pull(now);
            case PULLED_AFTER -> {
                deliver(now, command);
                throw pull(now);
            }
            case ANSWER_LOST -> {
                deliver(now, command);
                throw new NoAnswerException();
            }
            case ANSWER_GARBLED -> garble(deliver(now, command));
        };
    }

    private byte[] deliver(Visit now, byte[] command) {
        byte[] answer = now.card.transmit(command);
        if (now.card.wroteMemory()) {
            now.tracker.checkpoint();
        }
        cardNanos += Timing.exchangeNanos(command.length + answer.length, now.card.wroteMemory());
        return answer;
    }

    private NoAnswerException pull(Visit now) {
        remove();
        pulled = now.card;
        return new NoAnswerException();
    }

    private static byte[] garble(byte[] answer) {
        byte[] garbled = answer.clone();
        garbled[garbled.length > 2 ? garbled.length - 3 : garbled.length - 1] ^= 0x01;
        return garbled;
    }
}
