package org.cardwright.simulator.field;

import java.util.concurrent.locks.LockSupport;

/**
 * Makes exchanges last their modelled time. Oversleeping is taken off the next exchange, so it does not add up; the
 * time that the station spends between exchanges is never forgiven.
 */
final class Pacer {
    private static final long MAX_CREDIT_NANOS = 50_000_000;

    private long overslept;

    void finish(long startedAt, long nanos) {
        long deadline = startedAt + nanos - overslept;
        long left = deadline - System.nanoTime();
        while (left > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(left);
            left = deadline - System.nanoTime();
        }
        overslept = Math.max(0, Math.min(-left, MAX_CREDIT_NANOS));
    }
}
