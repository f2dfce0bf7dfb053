package org.cardwright.engine.grants;

import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.cardwright.common.Refusal;
import org.cardwright.journal.Journal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends a batch's outcomes in the background. What cannot be sent stays in the outbox, and is tried again for as long as
 * the station is open.
 */
final class Reporter {
    private static final Logger LOG = LoggerFactory.getLogger(Reporter.class);

    // Each message costs calls to the vault, so a fast line reports by the thousand and a slow one by the clock.
    private static final int ENTRIES_A_REPORT = 2000;
    private static final int SECONDS_A_REPORT = 15;

    private final Journal journal;
    private final List<VerifiedGrant> grants;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "grant-reporter");
        thread.setDaemon(true);
        return thread;
    });
    private long reportedEntries;
    private int secondsWaited;
    private volatile boolean batchEnded;

    Reporter(Journal journal, List<VerifiedGrant> grants) {
        this.journal = journal;
        this.grants = grants;
        this.reportedEntries = journal.end().sequence();
        var unused = timer.scheduleWithFixedDelay(this::tick, 1, 1, TimeUnit.SECONDS);
    }

    String grant() {
        return grants.get(0).grant().id();
    }

    boolean isBatchRunning() {
        return !batchEnded;
    }

    /** True once the batch has ended and nothing is left to send. */
    boolean isDone() {
        return timer.isShutdown();
    }

    /** Makes one try before it returns. */
    synchronized void batchEnded() {
        batchEnded = true;
        report();
    }

    /** Waits for a report that is under way. */
    synchronized void stop() {
        timer.shutdown();
    }

    private synchronized void tick() {
        if (++secondsWaited >= SECONDS_A_REPORT || journal.end().sequence() - reportedEntries >= ENTRIES_A_REPORT) {
            report();
        }
    }

    private void report() {
        if (isDone()) {
            return;
        }
        reportedEntries = journal.end().sequence();
        secondsWaited = 0;
        boolean sent = true;
        for (VerifiedGrant verified : grants) {
            try {
                verified.report();
            } catch (Refusal refusal) {
                LOG.warn("Results of grant {} wait in the outbox: {}", grant(), refusal.getMessage());
                sent = false;
            }
        }
        if (sent && batchEnded) {
            stop();
        }
    }
}
