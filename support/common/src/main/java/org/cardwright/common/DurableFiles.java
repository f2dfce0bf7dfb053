package org.cardwright.common;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;

/** Files that only their owner can read, and that a crash leaves either as they were or complete. */
public final class DurableFiles {
    private static final Texts TEXTS = Texts.of(DurableFiles.class);
    private static final boolean POSIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

    /** Writes a file's content. Closing the stream is allowed and not needed. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private DurableFiles() {}

    /** Makes the folder and any missing parents. */
    public static Path folder(Path folder) {
        try {
            return Files.createDirectories(folder, permissions("rwx------"));
        } catch (IOException e) {
            throw cannotWrite(folder, e);
        }
    }

    /** The attributes with which to create a file that only its owner can read. */
    public static FileAttribute<?>[] ownerOnly() {
        return permissions("rw-------");
    }

    /** Writes beside the file, forces that to disk, and renames it into place. */
    public static void replace(Path file, Content content) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        try {
            Path draft = Files.createTempFile(folder, ".draft", null, ownerOnly());
            try {
                write(draft, content);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
            forceFolder(folder);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    /** Makes a new name in the folder survive a power cut. Windows cannot open a folder, and needs no such call. */
    public static void forceFolder(Path folder) throws IOException {
        if (POSIX) {
            try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
                channel.force(true);
            }
        }
    }

    public static Refusal cannotWrite(Path file, IOException cause) {
        return TEXTS.notReady("file.cannotWrite", file, reason(cause)).because(cause);
    }

    public static Refusal cannotRead(Path file, IOException cause) {
        return TEXTS.badInput("file.cannotRead", file, reason(cause)).because(cause);
    }

    private static void write(Path draft, Content content) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            OutputStream out = new KeptOpen(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16));
            content.writeTo(out);
            out.flush();
            channel.force(true);
        }
    }

    private static Message reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return TEXTS.get("file.missing");
        }
        if (cause instanceof AccessDeniedException) {
            return TEXTS.get("file.denied");
        }
        String reason = cause instanceof FileSystemException known ? known.getReason() : cause.getMessage();
        return Message.verbatim(reason == null ? cause.getClass().getSimpleName() : reason);
    }

    private static FileAttribute<?>[] permissions(String posix) {
        return POSIX
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(posix))}
                : new FileAttribute<?>[0];
    }

    private static final class KeptOpen extends FilterOutputStream {
        KeptOpen(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
        }

        @Override
        public void close() throws IOException {
            flush();
        }
    }
}
