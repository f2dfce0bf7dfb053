package org.cardwright.journal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import org.cardwright.common.DurableFiles;
import org.jspecify.annotations.Nullable;

/** Reads the journal's file line by line. It uses no channel, which an interrupt of its thread would close. */
final class LineReader implements AutoCloseable {
    private static final int BLOCK = 8192;

    private final Path path;
    private final RandomAccessFile file;
    private byte[] buffer = new byte[BLOCK];
    private int start;
    private int end;

    LineReader(Path path, long offset) {
        this.path = path;
        try {
            file = new RandomAccessFile(path.toFile(), "r");
            file.seek(offset);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(path, e);
        }
    }

    /** True if the line that ends at the position's offset carries its hash. */
    static boolean holds(Path path, Position position) {
        if (position.offset() < Lines.ENDING_BYTES) {
            return position.equals(Position.START);
        }
        try (LineReader reader = new LineReader(path, position.offset() - Lines.ENDING_BYTES)) {
            return Arrays.equals(reader.next(), Lines.ending(position.hash()));
        }
    }

    /** The next line with its line feed, or null when no whole line is left. An overlong line comes back cut. */
    byte @Nullable [] next() {
        int length = 0;
        while (start + length < end || fill()) {
            if (buffer[start + length++] == '\n' || length > Lines.MAX_BYTES) {
                start += length;
                return Arrays.copyOfRange(buffer, start - length, start);
            }
        }
        return null;
    }

    private boolean fill() {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        if (end == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * end);
        }
        try {
            int count = file.read(buffer, end, buffer.length - end);
            end += Math.max(count, 0);
            return count > 0;
        } catch (IOException e) {
            throw DurableFiles.cannotRead(path, e);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(path, e);
        }
    }
}
