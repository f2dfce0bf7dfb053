package org.cardwright.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.LockFile;

/** The journal's files, locked for one process. */
final class JournalFolder implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(JournalFolder.class);

    private final Path folder;
    private final LockFile lock;

    private JournalFolder(Path folder, LockFile lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Makes the folder and an empty journal if there is none. */
    static JournalFolder lock(Path path) throws IOException {
        Path folder = DurableFiles.folder(path).toRealPath();
        JournalFolder locked = new JournalFolder(
                folder, LockFile.attempt(folder.resolve("lock")).orElseThrow(() -> TEXTS.notReady("inUse", folder)));
        try {
            if (!Files.exists(locked.log())) {
                Files.createFile(locked.log(), DurableFiles.ownerOnly());
            }
            if (!Files.exists(locked.head()) && locked.length() == 0) {
                Json.store(locked.head(), Head.NEW);
            }
            return locked;
        } catch (IOException | RuntimeException e) {
            locked.close();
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
        lock.close();
    }
}
