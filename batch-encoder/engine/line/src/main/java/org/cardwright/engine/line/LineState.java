package org.cardwright.engine.line;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.cardwright.common.Refusal;
import org.cardwright.engine.line.LineStatus.Effort;
import org.cardwright.engine.line.LineStatus.State;
import org.jspecify.annotations.Nullable;

/** Decides whether the readers may take another card. A card that is being written is always let finish. */
final class LineState {
    private final SerialAllocator allocator;
    private final int rejectsBeforeStop;
    private State state = State.RUNNING;
    private @Nullable Refusal failure;
    private int heads;
    private int cardsInProgress;
    private int rejectsInARow;
    private long firstCardAt;
    private boolean anyCard;
    private Effort effort = new Effort(0, 0, 0, Duration.ZERO);

    LineState(SerialAllocator allocator, int rejectsBeforeStop) {
        this.allocator = allocator;
        this.rejectsBeforeStop = rejectsBeforeStop;
        if (allocator.isSettled()) {
            state = State.FINISHED;
        }
    }

    /** False if the line has ended. */
    synchronized boolean headsJoin(int count) {
        if (!state.hasEnded()) {
            heads += count;
        }
        return !state.hasEnded();
    }

    synchronized void headLeft() {
        if (--heads == 0) {
            end(State.STOPPED);
        }
        notifyAll();
    }

    /** Waits out a pause; false once the line has ended. */
    synchronized boolean awaitRunning() throws InterruptedException {
        while (state == State.PAUSED || state == State.HALTED) {
            wait();
        }
        return state == State.RUNNING;
    }

    /** Keeps a card waiting through a pause, and while the last serials are all with other cards. */
    synchronized boolean admitCard() throws InterruptedException {
        while (awaitRunning() && !allocator.hasRoom(cardsInProgress)) {
            wait();
        }
        if (state != State.RUNNING) {
            return false;
        }
        if (!anyCard) {
            anyCard = true;
            firstCardAt = System.nanoTime();
        }
        cardsInProgress++;
        return true;
    }

    synchronized void cardLeft() {
        cardsInProgress--;
        if (allocator.isSettled()) {
            end(State.FINISHED);
        } else if (allocator.assignsSerialsOnArrival()) {
            notifyAll();
        }
    }

    synchronized void count(Outcome outcome, int writeExchanges, int verifyExchanges) {
        Duration elapsed = Duration.ofNanos(System.nanoTime() - firstCardAt);
        if (outcome instanceof Outcome.Encoded) {
            rejectsInARow = 0;
            effort = new Effort(
                    effort.cards() + 1,
                    effort.writeExchanges() + writeExchanges,
                    effort.verifyExchanges() + verifyExchanges,
                    elapsed);
        } else if (outcome instanceof Outcome.Rejected) {
            effort = new Effort(effort.cards(), effort.writeExchanges(), effort.verifyExchanges(), elapsed);
            if (++rejectsInARow >= rejectsBeforeStop) {
                change(State.RUNNING, State.HALTED);
            }
        }
    }

    /** Sleeps, but not past the line's end. */
    synchronized void sleep(Duration time) throws InterruptedException {
        long deadline = System.nanoTime() + time.toNanos();
        while (!state.hasEnded() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }

    synchronized void pause() {
        change(State.RUNNING, State.PAUSED);
    }

    synchronized void resume() {
        rejectsInARow = 0;
        change(State.PAUSED, State.RUNNING);
        change(State.HALTED, State.RUNNING);
    }

    synchronized void stop() {
        end(State.STOPPED);
    }

    synchronized void fail(Refusal refusal) {
        if (failure == null) {
            failure = refusal;
        }
        state = State.FAILED;
        notifyAll();
    }

    /** Returns when the line has ended and every reader has finished its card. */
    synchronized void awaitReadersDone() throws InterruptedException {
        while (!state.hasEnded() || heads > 0) {
            wait();
        }
        if (state != State.FAILED) {
            state = allocator.isSettled() ? State.FINISHED : State.STOPPED;
        }
    }

    synchronized State state() {
        return state;
    }

    synchronized Optional<Refusal> failure() {
        return Optional.ofNullable(failure);
    }

    synchronized Effort effort() {
        return effort;
    }

    int rejectsBeforeStop() {
        return rejectsBeforeStop;
    }

    private void change(State from, State to) {
        if (state == from) {
            state = to;
            notifyAll();
        }
    }

    private void end(State how) {
        if (!state.hasEnded()) {
            state = how;
            notifyAll();
        }
    }
}
