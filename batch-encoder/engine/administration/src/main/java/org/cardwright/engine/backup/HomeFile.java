package org.cardwright.engine.backup;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.cardwright.common.DurableFiles;
import org.jspecify.annotations.Nullable;

/**
 * A file as a listing found it. Two are equal only if it was neither changed nor replaced between them.
 *
 * @param path below the home, with slashes
 */
record HomeFile(
        String path,
        Part part,
        long size,
        FileTime modified,
        @Nullable Object inode) {
    /** Lists a home that may be in use, by part and then by path. Links are followed, as the station follows them. */
    static List<HomeFile> allIn(Path home, Set<Part> wanted) throws IOException {
        List<HomeFile> found = new ArrayList<>();
        Files.walkFileTree(home, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes facts) {
                String path = home.relativize(file).toString().replace(File.separatorChar, '/');
                Part part = Part.of(path);
                if (facts.isRegularFile() && wanted.contains(part)) {
                    found.add(new HomeFile(path, part, facts.size(), facts.lastModifiedTime(), facts.fileKey()));
                    Manifest.requireWithinLimits(found.size(), facts.size());
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                if (failure instanceof NoSuchFileException) {
                    return FileVisitResult.CONTINUE;
                }
                throw DurableFiles.cannotRead(file, failure);
            }
        });
        found.sort(Comparator.comparing(HomeFile::part).thenComparing(HomeFile::path));
        return found;
    }
}
