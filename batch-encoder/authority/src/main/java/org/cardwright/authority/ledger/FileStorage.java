package org.cardwright.authority.ledger;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.LockFile;
import org.jspecify.annotations.Nullable;

/**
 * A book as one file of lines. The operating system's lock is on a file beside it, because a process loses its lock on
 * a file by closing any handle to it, as a backup does.
 */
final class FileStorage implements BookStorage {
    private static final Texts TEXTS = Texts.of(FileStorage.class);
    private static final int CHUNK = 1 << 16;
    private static final byte[] NEWLINE = {'\n'};

    private final Path file;
    private @Nullable LockFile guard;
    private @Nullable RandomAccessFile locked;
    private long end;

    FileStorage(Path file) {
        this.file = file.toAbsolutePath().normalize();
    }

    @Override
    public void lockAndCatchUp(Consumer<byte[]> lines) {
        try {
            RandomAccessFile open = lock();
            if (open.length() < end) {
                throw TEXTS.notReady("file.shortened", file);
            }
            if (open.length() > end) {
                readLines(open, lines);
                // What is left is a line torn by a crash: its writer told nobody that it had succeeded.
                open.setLength(end);
                // A killed writer may have left whole lines that are not on disk yet.
                open.getFD().sync();
            }
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    private RandomAccessFile lock() throws IOException {
        guard = LockFile.await(file.resolveSibling(file.getFileName() + ".lock"));
        if (Files.notExists(file)) {
            Files.createFile(file, DurableFiles.ownerOnly());
            DurableFiles.forceFolder(Objects.requireNonNull(file.getParent()));
        }
        locked = new RandomAccessFile(file.toFile(), "rw");
        return locked;
    }

    private void readLines(RandomAccessFile open, Consumer<byte[]> lines) throws IOException {
        open.seek(end);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] chunk = new byte[CHUNK];
        for (int read = open.read(chunk); read > 0; read = open.read(chunk)) {
            int start = 0;
            for (int at = 0; at < read; at++) {
                if (chunk[at] == '\n') {
                    line.write(chunk, start, at - start);
                    lines.accept(line.toByteArray());
                    end += line.size() + 1L;
                    line.reset();
                    start = at + 1;
                }
            }
            line.write(chunk, start, read - start);
        }
    }

    @Override
    public void append(byte[] line) {
        try {
            RandomAccessFile open = Objects.requireNonNull(locked);
            open.seek(end);
            open.write(Bytes.concat(line, NEWLINE));
            open.getFD().sync();
            end += line.length + 1L;
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    @Override
    public void unlock() {
        if (guard != null) {
            try (LockFile lock = guard) {
                if (locked != null) {
                    locked.close();
                }
            } catch (IOException e) {
                throw unavailable(e);
            } finally {
                locked = null;
                guard = null;
            }
        }
    }

    private Refusal unavailable(IOException cause) {
        return new Outage(DurableFiles.cannotWrite(file, cause).message()).because(cause);
    }

    @Override
    public void close() {
        unlock();
    }
}
