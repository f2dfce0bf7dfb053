package org.cardwright.engine.desk.records;

import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.Json;

/** Numbers that rise and never repeat, even after a crash, which may skip some. */
final class Counter implements AutoCloseable {
    private static final int FORMAT = 1;
    private static final int RESERVED_AT_ONCE = 100;

    record Stored(int format, long last) {}

    private final Path file;
    private long last;
    private long reserved;

    /** {@code atLeast} is the last number that may have been used, should the file be lost or old. */
    Counter(Path file, long atLeast) {
        this.file = file;
        last = Math.max(
                atLeast,
                Files.exists(file) ? Json.load(file, Stored.class, FORMAT).last() : 0);
        reserved = last;
    }

    synchronized long next() {
        if (last == reserved) {
            Json.store(file, new Stored(FORMAT, last + RESERVED_AT_ONCE));
            reserved += RESERVED_AT_ONCE;
        }
        return ++last;
    }

    @Override
    public synchronized void close() {
        if (last != reserved) {
            Json.store(file, new Stored(FORMAT, last));
            reserved = last;
        }
    }
}
