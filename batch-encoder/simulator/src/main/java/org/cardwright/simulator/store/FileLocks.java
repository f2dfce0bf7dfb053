package org.cardwright.simulator.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** Locks between processes. They never block inside a channel, which an interrupt would close for every thread. */
final class FileLocks {
    // Beyond any content, because Windows bars other processes from reading a locked range.
    private static final long POSITION = Long.MAX_VALUE - 1;
    private static final Duration TIMEOUT = Duration.ofMinutes(1);
    private static final long PAUSE_NANOS = 200_000;

    private FileLocks() {}

    static Optional<FileLock> attempt(RandomAccessFile file) throws IOException {
        try {
            return Optional.ofNullable(file.getChannel().tryLock(POSITION, 1, false));
        } catch (OverlappingFileLockException lockedInThisProcess) {
            return Optional.empty();
        }
    }

    static FileLock await(RandomAccessFile file) throws IOException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (System.nanoTime() - deadline < 0) {
            Optional<FileLock> lock = attempt(file);
            if (lock.isPresent()) {
                return lock.get();
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        throw new IOException("another process keeps them locked");
    }
}
