package org.cardwright.engine.sam;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Hands out things one user at a time. Of those who wait for a thing, the one who came first gets it. */
final class FairQueue<T> {
    private static final class Waiter<T> {
        final Predicate<T> wants;

        @Nullable
        T given;

        Waiter(Predicate<T> wants) {
            this.wants = wants;
        }
    }

    private final List<T> all = new ArrayList<>();
    /** The longest unused first, so that use is spread evenly. */
    private final Deque<T> idle = new ArrayDeque<>();

    private final Deque<Waiter<T>> waiting = new ArrayDeque<>();

    synchronized List<T> all() {
        return List.copyOf(all);
    }

    synchronized int waiting() {
        return waiting.size();
    }

    synchronized void add(T thing) {
        all.add(thing);
        giveBack(thing);
    }

    /** Withdraws a thing that the caller has taken. */
    synchronized void remove(T thing) {
        all.remove(thing);
        notifyAll();
    }

    synchronized boolean allBusy(Predicate<T> wants) {
        return idle.stream().noneMatch(wants);
    }

    /** Waits while a wanted thing is in use; empty if there is none at all. */
    synchronized Optional<T> take(Predicate<T> wants) throws InterruptedException {
        Optional<T> free = idle.stream().filter(wants).findFirst();
        if (free.isPresent()) {
            idle.remove(free.get());
            return free;
        }
        Waiter<T> waiter = new Waiter<>(wants);
        waiting.add(waiter);
        try {
            while (waiter.given == null && all.stream().anyMatch(wants)) {
                wait();
            }
            return Optional.ofNullable(waiter.given);
        } catch (InterruptedException e) {
            Optional.ofNullable(waiter.given).ifPresent(this::giveBack);
            throw e;
        } finally {
            waiting.remove(waiter);
        }
    }

    synchronized void giveBack(T thing) {
        waiting.stream()
                .filter(waiter -> waiter.given == null && waiter.wants.test(thing))
                .findFirst()
                .ifPresentOrElse(waiter -> waiter.given = thing, () -> idle.add(thing));
        notifyAll();
    }
}
