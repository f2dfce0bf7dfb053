package org.cardwright.journal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;

/** The journal's files, held for one process. */
final class JournalFolder implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(JournalFolder.class);

    // Closing a second handle on the lock file would release this process's lock, so none is opened.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final RandomAccessFile lock;

    private JournalFolder(Path folder, RandomAccessFile lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Makes the folder and an empty journal if there is none. */
    static JournalFolder hold(Path path) throws IOException {
        Path folder = DurableFiles.folder(path).toRealPath();
        if (!HELD.add(folder)) {
            throw TEXTS.notReady("inUse", folder);
        }
        JournalFolder held = null;
        try {
            held = new JournalFolder(
                    folder, new RandomAccessFile(create(folder.resolve("lock")).toFile(), "rw"));
            if (held.lock.getChannel().tryLock() == null) {
                throw TEXTS.notReady("inUse", folder);
            }
            create(held.log());
            if (!Files.exists(held.head()) && held.length() == 0) {
                Json.store(held.head(), Head.NEW);
            }
            return held;
        } catch (IOException | RuntimeException e) {
            if (held != null) {
                held.lock.close();
            }
            HELD.remove(folder);
            throw e;
        }
    }

    Path log() {
        return folder.resolve("journal.log");
    }

    Path head() {
        return folder.resolve("head.json");
    }

    long length() {
        return log().toFile().length();
    }

    @Override
    public void close() throws IOException {
        try {
            lock.close();
        } finally {
            HELD.remove(folder);
        }
    }

    private static Path create(Path file) throws IOException {
        return Files.exists(file) ? file : Files.createFile(file, DurableFiles.ownerOnly());
    }
}
