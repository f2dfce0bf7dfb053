package org.cardwright.engine.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.LockFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes each wrong password cost a longer wait. The count is on disk and under a lock that all processes share. */
final class SignInThrottle {
    private static final Logger LOG = LoggerFactory.getLogger(SignInThrottle.class);
    private static final Texts TEXTS = Texts.of(SignInThrottle.class);
    private static final int FORMAT = 1;
    private static final int FREE_FAILURES = 2;
    private static final Duration FIRST_DELAY = Duration.ofSeconds(5);
    private static final Duration LONGEST_DELAY = Duration.ofMinutes(15);

    record Failures(int count, Instant last) {
        Instant nextTry() {
            if (count <= FREE_FAILURES) {
                return last;
            }
            Duration delay = FIRST_DELAY.multipliedBy(1L << Math.min(count - FREE_FAILURES - 1, 20));
            return last.plus(Collections.min(List.of(delay, LONGEST_DELAY)));
        }
    }

    record Stored(int format, Map<String, Failures> failures) {}

    private final Path file;
    private final Path lockFile;
    private final Clock clock;

    SignInThrottle(Path homeFolder, Clock clock) {
        this.file = homeFolder.resolve("sign-ins.json");
        this.lockFile = homeFolder.resolve("sign-ins.lock");
        this.clock = clock;
    }

    /** Gives the verdict of {@code passwordIsRight}, or refuses without asking it while a delay runs. */
    boolean attempt(String name, BooleanSupplier passwordIsRight) {
        try (LockFile lock = LockFile.await(lockFile)) {
            return attemptAlone(name, passwordIsRight);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(lockFile, e);
        }
    }

    /** Starts the count of this name's failures again. */
    void forget(String name) {
        try (LockFile lock = LockFile.await(lockFile)) {
            Map<String, Failures> all = load();
            all.remove(name);
            Json.store(file, new Stored(FORMAT, all));
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(lockFile, e);
        }
    }

    private Map<String, Failures> load() {
        return new TreeMap<>(
                Files.exists(file) ? Json.load(file, Stored.class, FORMAT).failures() : Map.of());
    }

    private boolean attemptAlone(String name, BooleanSupplier passwordIsRight) {
        Map<String, Failures> all = load();
        Instant now = clock.instant();
        Failures before = all.getOrDefault(name, new Failures(0, now));
        if (before.last().isAfter(now)) {
            // The clock was set back: the delay starts again, rather than lasting until the clock catches up.
            before = new Failures(before.count(), now);
            all.put(name, before);
            Json.store(file, new Stored(FORMAT, all));
        }
        if (now.isBefore(before.nextTry())) {
            throw TEXTS.notReady(
                    "signIn.wait",
                    Duration.between(now, before.nextTry()).plusMillis(999).toSeconds());
        }
        // Counted before the check, so that killing the process at the right moment gains no free guess.
        all.put(name, new Failures(before.count() + 1, now));
        Json.store(file, new Stored(FORMAT, all));
        if (!passwordIsRight.getAsBoolean()) {
            LOG.warn("Sign-in as {} failed, {} in a row", name, before.count() + 1);
            return false;
        }
        all.remove(name);
        Json.store(file, new Stored(FORMAT, all));
        return true;
    }
}
