package org.cardwright.engine.backup;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;

/**
 * Copies a home without stopping whoever works in it. The moment of the copy is when the journals' lengths are noted.
 * Bookmarks are taken before it, ledgers and busy files after it, and the steady files must be the same on both sides.
 */
final class Snapshot {
    /** The home changed in a way that spoils this copy, and another try may succeed. */
    static final class Overtaken extends RuntimeException {}

    private final Path home;
    private final ArchiveWriter archive;
    private final Progress progress;
    private long expected;

    Snapshot(Path home, ArchiveWriter archive, Progress progress) {
        this.home = home;
        this.archive = archive;
        this.progress = progress;
    }

    void take() throws IOException {
        List<HomeFile> all = HomeFile.allIn(home, EnumSet.complementOf(EnumSet.of(Part.LEFT_OUT)));
        expected = all.stream().mapToLong(HomeFile::size).sum();
        Manifest.requireWithinLimits(all.size(), expected);

        List<HomeFile> steady = list(Part.STEADY);
        copyWhole(steady);
        copyWhole(list(Part.BOOKMARK));
        List<HomeFile> journals = list(Part.JOURNAL);
        List<HomeFile> ledgers = list(Part.LEDGER);
        if (!list(Part.STEADY).equals(steady)) {
            throw new Overtaken();
        }
        copyWhole(list(Part.TRAY));
        copyWhole(list(Part.BUSY));
        copyAsListed(journals);
        copyAsListed(ledgers);
    }

    private List<HomeFile> list(Part part) throws IOException {
        return HomeFile.allIn(home, EnumSet.of(part));
    }

    private void copyWhole(List<HomeFile> files) throws IOException {
        for (HomeFile file : files) {
            copy(file, Long.MAX_VALUE);
        }
    }

    /** These only grow. A line that the length cuts in two is dropped at the first opening, as after a crash. */
    private void copyAsListed(List<HomeFile> files) throws IOException {
        for (HomeFile file : files) {
            if (copy(file, file.size()) < file.size()) {
                throw new Overtaken();
            }
        }
    }

    private long copy(HomeFile file, long most) throws IOException {
        Path source = home.resolve(file.path());
        if (!Part.isPlain(file.path())) {
            throw Texts.of(Snapshot.class).badInput("oddName", source);
        }
        try (InputStream in = Files.newInputStream(source)) {
            return archive.add(file.path(), in, most, done -> progress.report(Math.min(done, expected), expected));
        } catch (NoSuchFileException deletedSinceListed) {
            return 0;
        } catch (AccessDeniedException e) {
            throw DurableFiles.cannotRead(source, e);
        }
    }
}
