package org.cardwright.hsm.pkcs11;

import java.security.ProviderException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs a library's calls on other threads, so that one which never returns can be reported. A native call cannot be
 * stopped: while one is overdue, later ones fail at once and take no thread.
 */
final class TimedCalls {
    static final Duration ORDINARY = Duration.ofSeconds(9);

    /** A small HSM takes most of a minute to generate an RSA key. */
    static final Duration KEY_CREATION = Duration.ofMinutes(2);

    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "token-call");
        thread.setDaemon(true);
        return thread;
    });
    private final Set<Future<?>> overdue = ConcurrentHashMap.newKeySet();

    <T> T run(Duration limit, Library.Call<T> call) throws TokenFailure {
        overdue.removeIf(Future::isDone);
        if (!overdue.isEmpty()) {
            throw new TokenFailure(new TimeoutException());
        }
        Future<T> result = threads.submit(call::run);
        long deadline = System.nanoTime() + limit.toNanos();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return result.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } catch (TimeoutException e) {
            overdue.add(result);
            throw new TokenFailure(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked && !(unchecked instanceof ProviderException)) {
                throw unchecked;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new TokenFailure(e.getCause() instanceof Exception cause ? cause : e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
