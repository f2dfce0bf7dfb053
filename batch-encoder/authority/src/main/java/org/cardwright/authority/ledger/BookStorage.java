package org.cardwright.authority.ledger;

import java.util.function.Consumer;

/** One book's lines, under a lock that holds across processes. Used by one thread at a time. */
interface BookStorage extends AutoCloseable {
    /** Takes the lock, then passes on every line that this storage has not passed on or appended before. */
    void lockAndCatchUp(Consumer<byte[]> lines);

    /** Returns once the line is on disk. At most once for each lock; after a failure the line may or may not be there. */
    void append(byte[] line);

    /** Harmless when the lock is not held. */
    void unlock();

    @Override
    void close();
}
