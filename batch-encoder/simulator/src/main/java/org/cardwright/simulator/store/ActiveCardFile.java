package org.cardwright.simulator.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Holds one card while a reader works on it. The file is mapped, so a checkpoint costs no system call and yet outlives
 * the process. Its two halves are written in turn: a kill can tear only one. Any process may read it; only the one
 * that has claimed it writes.
 */
final class ActiveCardFile implements Closeable {
    private static final int SIZE = 2 * Entry.MAX_SIZE;

    private final RandomAccessFile file;
    private final ByteBuffer halves;
    private boolean claimed;
    private int nextHalf;

    ActiveCardFile(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "rw");
        // Mapping is interruptible, and a reader's thread may be told to stop at any time.
        boolean interrupted = Thread.interrupted();
        try {
            halves = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, SIZE);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Makes the file this store's until it closes. False if it is already, or is another's. */
    boolean claim() throws IOException {
        if (claimed) {
            return false;
        }
        claimed = FileLocks.attempt(file).isPresent();
        return claimed;
    }

    void write(Entry entry) {
        halves.put(nextHalf, entry.toBytes());
        nextHalf = Entry.MAX_SIZE - nextHalf;
    }

    /** The newest whole entry among those whose key is wanted. */
    Optional<Entry> newest(LongPredicate wanted) {
        Entry first = read(0, wanted);
        Entry second = read(Entry.MAX_SIZE, wanted);
        return Optional.ofNullable(
                first == null || (second != null && second.revision() > first.revision()) ? second : first);
    }

    void clear() {
        halves.putInt(nextHalf, 0).putInt(Entry.MAX_SIZE - nextHalf, 0);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private @Nullable Entry read(int half, LongPredicate wanted) {
        if (!wanted.test(halves.getLong(half + Entry.KEY_OFFSET))) {
            return null;
        }
        byte[] bytes = new byte[Entry.announcedSize(halves.getInt(half))];
        halves.get(half, bytes);
        return Entry.parse(bytes).orElse(null);
    }
}
