package org.cardwright.station.window.shell;

import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Acts once nobody has touched the keyboard or the mouse for a while. */
final class IdleTimer {
    private final Supplier<Duration> patience;
    private final Runnable onIdle;
    private final LongSupplier nanoTime;
    private long lastInput;

    /** @param nanoTime as {@link System#nanoTime}, which setting the clock does not move */
    IdleTimer(Supplier<Duration> patience, Runnable onIdle, LongSupplier nanoTime) {
        this.patience = patience;
        this.onIdle = onIdle;
        this.nanoTime = nanoTime;
        this.lastInput = nanoTime.getAsLong();
    }

    void touched() {
        lastInput = nanoTime.getAsLong();
    }

    void check() {
        if (nanoTime.getAsLong() - lastInput >= patience.get().toNanos()) {
            touched();
            onIdle.run();
        }
    }
}
