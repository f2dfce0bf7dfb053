package org.cardwright.engine.remote;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.chips.reader.internal.ReaderDialect;
import org.cardwright.engine.line.Outcome;
import org.jspecify.annotations.Nullable;

/** A machine's head as a reader of one line. */
final class RemoteHead implements CardReader {
    private static final Outcome PULLED = new Outcome.Interrupted(Optional.empty());

    private final String name;
    private final ReaderDialect dialect;
    private @Nullable RemoteVisit announced;
    private @Nullable RemoteVisit inHand;
    private boolean closed;

    RemoteHead(String name) {
        this.name = name;
        this.dialect = new ReaderDialect(name);
    }

    /** A new card means that the last one has left, whatever was being done to it. */
    synchronized void offer(RemoteVisit visit) {
        if (announced != null) {
            announced.end(PULLED);
        }
        if (inHand != null) {
            inHand.lose();
        }
        announced = visit;
        if (closed) {
            visit.end(PULLED);
        }
        notifyAll();
    }

    synchronized void tell(Outcome outcome) {
        if (inHand != null) {
            inHand.end(outcome);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public synchronized Optional<CardLink> awaitCard(Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            while (inHand == null && announced == null && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (inHand == null) {
            inHand = announced;
            announced = null;
        }
        return Optional.ofNullable(inHand).map(dialect::adapt);
    }

    @Override
    public synchronized void release() {
        tell(PULLED);
        inHand = null;
    }

    @Override
    public synchronized void offerAgain() {
        if (inHand != null && !inHand.startOver()) {
            release();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        release();
        if (announced != null) {
            announced.end(PULLED);
        }
    }
}
