package org.cardwright.station;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.cardwright.engine.report.SystemLog;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;

/** The entry point. */
public final class Main {
    private static final long TIMEOUT_SECONDS = 30;

    private Main() {}

    public static void main(String[] arguments) {
        Invocation invocation = new Invocation(Terminal.system());
        SystemLog.install(invocation::logFolder);
        CountDownLatch finished = new CountDownLatch(1);
        // Ctrl-C lets the cards in hand finish and the journal be sealed. A kill loses nothing either.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (invocation.stop()) {
                awaitQuietly(finished);
            }
        }));
        int exitCode;
        try {
            exitCode = Cardwright.run(invocation, arguments);
        } finally {
            finished.countDown();
        }
        System.exit(exitCode);
    }

    private static void awaitQuietly(CountDownLatch finished) {
        try {
            var unused = finished.await(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
