package org.cardwright.station.faults;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** The system's clock, set wrong for a while. Thread-safe. */
final class MovedClock implements InstantSource {
    private Duration error = Duration.ZERO;
    private Instant putRightAt = Instant.EPOCH;

    /** An earlier life of the station may have ended under a wrong clock. */
    private boolean corrected = true;

    synchronized void move(Duration by, Duration lasting) {
        error = by;
        putRightAt = Instant.now().plus(lasting);
        corrected = true;
    }

    /** True once after each correction, which an administrator then has to vouch for. */
    synchronized boolean takeCorrection() {
        boolean due = corrected && Instant.now().isAfter(putRightAt);
        corrected &= !due;
        return due;
    }

    @Override
    public synchronized Instant instant() {
        Instant now = Instant.now();
        return now.isAfter(putRightAt) ? now : now.plus(error);
    }
}
