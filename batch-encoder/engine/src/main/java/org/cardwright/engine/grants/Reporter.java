package org.cardwright.engine.grants;

import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.cardwright.common.Refusal;
import org.cardwright.journal.Journal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends a running batch's outcomes in the background. What cannot be sent stays in the outbox. */
final class Reporter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Reporter.class);

    // Each message costs calls to the vault, so a fast line reports by the thousand and a slow one by the clock.
    private static final int ENTRIES_A_REPORT = 2000;
    private static final int SECONDS_A_REPORT = 15;

    private final Journal journal;
    private final List<Permit> permits;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "grant-reporter");
        thread.setDaemon(true);
        return thread;
    });
    private long reportedEntries;
    private int secondsWaited;

    Reporter(Journal journal, List<Permit> permits) {
        this.journal = journal;
        this.permits = permits;
        this.reportedEntries = journal.end().sequence();
        var unused = timer.scheduleWithFixedDelay(this::tick, 1, 1, TimeUnit.SECONDS);
    }

    private synchronized void tick() {
        long entries = journal.end().sequence();
        boolean due = ++secondsWaited >= SECONDS_A_REPORT || entries - reportedEntries >= ENTRIES_A_REPORT;
        if (due && !timer.isShutdown()) {
            reportedEntries = entries;
            secondsWaited = 0;
            report();
        }
    }

    private void report() {
        for (Permit permit : permits) {
            try {
                permit.report();
            } catch (Refusal refusal) {
                LOG.warn(
                        "Results of grant {} wait in the outbox: {}",
                        permit.grant().id(),
                        refusal.getMessage());
            }
        }
    }

    @Override
    public synchronized void close() {
        timer.shutdown();
        report();
    }
}
