package org.cardwright.engine.home;

import java.io.IOException;
import java.nio.file.Path;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.LockFile;

/** The operating system's lock on a home. It goes with the process, so a killed station leaves none behind. */
public final class HomeLock implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(HomeLock.class);

    private final Path home;
    private final LockFile lock;

    private HomeLock(Path home, LockFile lock) {
        this.home = home;
        this.lock = lock;
    }

    static HomeLock take(Path home) {
        try {
            return new HomeLock(
                    home, LockFile.attempt(home.resolve("lock")).orElseThrow(() -> TEXTS.notReady("home.inUse", home)));
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(home, e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(home, e);
        }
    }
}
