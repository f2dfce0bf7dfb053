package org.cardwright.common.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cardwright.common.DurableFiles;

/**
 * An exclusive lock among threads and processes, on a file that has no other use. It is not reentrant, and any thread
 * may close it. The operating system releases it when the process ends.
 */
public final class LockFile implements Closeable {
    // POSIX drops a process's lock when it closes any channel to the file, so only one thread at a time opens one.
    private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

    private final Semaphore turn;
    private final FileChannel channel;
    private final AtomicBoolean closed = new AtomicBoolean();

    private LockFile(Semaphore turn, FileChannel channel) {
        this.turn = turn;
        this.channel = channel;
    }

    /** Waits for the lock. Creates the file, but not its folder. */
    public static LockFile await(Path file) throws IOException {
        Semaphore turn = turnFor(file);
        turn.acquireUninterruptibly();
        return take(file, turn, true).orElseThrow();
    }

    /** As {@link #await}, but empty at once if another thread or process has the lock. */
    public static Optional<LockFile> attempt(Path file) throws IOException {
        Semaphore turn = turnFor(file);
        return turn.tryAcquire() ? take(file, turn, false) : Optional.empty();
    }

    private static Semaphore turnFor(Path file) throws IOException {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
        return TURNS.computeIfAbsent(folder.resolve(file.getFileName()), path -> new Semaphore(1, true));
    }

    private static Optional<LockFile> take(Path file, Semaphore turn, boolean wait) throws IOException {
        LockFile lock;
        try {
            Set<StandardOpenOption> options = Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            lock = new LockFile(turn, FileChannel.open(file, options, DurableFiles.ownerOnly()));
        } catch (IOException | RuntimeException e) {
            turn.release();
            throw e;
        }
        boolean locked = false;
        try {
            locked = (wait ? lock.channel.lock() : lock.channel.tryLock()) != null;
            return locked ? Optional.of(lock) : Optional.empty();
        } finally {
            if (!locked) {
                lock.close();
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (closed.compareAndSet(false, true)) {
            try {
                channel.close();
            } finally {
                turn.release();
            }
        }
    }
}
