package org.cardwright.engine.home;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;

/** The operating system's lock on a home. It goes with the process, so a killed station leaves none behind. */
public final class HomeLock implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(HomeLock.class);

    // POSIX drops a process's lock when it closes any channel to the file, so a second try must not open one.
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel channel;

    private HomeLock(Path folder, FileChannel channel) {
        this.folder = folder;
        this.channel = channel;
    }

    static HomeLock take(Path home) {
        try {
            Path folder = home.toRealPath();
            if (HELD_HERE.add(folder)) {
                FileChannel channel = null;
                try {
                    channel = lock(folder.resolve("lock"));
                } finally {
                    if (channel == null) {
                        HELD_HERE.remove(folder);
                    }
                }
                if (channel != null) {
                    return new HomeLock(folder, channel);
                }
            }
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(home, e);
        }
        throw TEXTS.notReady("home.inUse", home);
    }

    private static @Nullable FileChannel lock(Path file) throws IOException {
        FileChannel channel = FileChannel.open(
                file, Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE), DurableFiles.ownerOnly());
        if (channel.tryLock() == null) {
            channel.close();
            return null;
        }
        return channel;
    }

    @Override
    public void close() {
        if (!channel.isOpen()) {
            return;
        }
        try {
            channel.close();
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(folder, e);
        } finally {
            HELD_HERE.remove(folder);
        }
    }
}
