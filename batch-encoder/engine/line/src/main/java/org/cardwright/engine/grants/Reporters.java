package org.cardwright.engine.grants;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.cardwright.common.Texts;
import org.cardwright.journal.Journal;

/** A station's running batches, and those that have ended with results still to send. Thread-safe. */
final class Reporters {
    private final List<Reporter> reporters = new CopyOnWriteArrayList<>();

    /** Each reporter sends the whole outbox of its links, so one that starts relieves an earlier one of the same grant. */
    Reporter start(Journal journal, List<VerifiedGrant> grants) {
        Reporter started = new Reporter(journal, grants);
        reporters.stream()
                .filter(earlier -> !earlier.isBatchRunning() && earlier.grant().equals(started.grant()))
                .forEach(Reporter::stop);
        reporters.removeIf(Reporter::isDone);
        reporters.add(started);
        return started;
    }

    /** Refuses while a batch is running under one of these grants. */
    void requireIdle(Predicate<String> grants) {
        for (Reporter reporter : reporters) {
            if (reporter.isBatchRunning() && grants.test(reporter.grant())) {
                throw Texts.of(Reporters.class).notReady("grant.running", reporter.grant());
            }
        }
    }

    boolean isOwing(String grant) {
        return reporters.stream()
                .anyMatch(reporter -> !reporter.isDone() && reporter.grant().equals(grant));
    }

    void stopAll() {
        reporters.forEach(Reporter::stop);
        reporters.clear();
    }
}
