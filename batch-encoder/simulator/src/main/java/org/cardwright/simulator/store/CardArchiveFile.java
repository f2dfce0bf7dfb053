package org.cardwright.simulator.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.Optional;

/** An append-only file of cards that have left their readers. Several processes may read and append. */
final class CardArchiveFile implements Closeable {
    private final Path path;
    private final RandomAccessFile file;
    private final OffsetTable offsets = new OffsetTable();
    private long indexed;

    CardArchiveFile(Path path) throws IOException {
        this.path = path;
        file = new RandomAccessFile(path.toFile(), "rw");
    }

    synchronized Optional<Entry> find(long key) throws IOException {
        if (file.length() > indexed) {
            try (FileLock lock = FileLocks.await(file)) {
                catchUp();
            }
        }
        return read(key);
    }

    /** Does nothing if the archive has a later state of the card. */
    synchronized void add(Entry entry) throws IOException {
        try (FileLock lock = FileLocks.await(file)) {
            catchUp();
            if (read(entry.key())
                    .filter(kept -> kept.revision() > entry.revision())
                    .isEmpty()) {
                byte[] bytes = entry.toBytes();
                file.seek(indexed);
                file.write(bytes);
                offsets.put(entry.key(), indexed);
                indexed += bytes.length;
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }

    private Optional<Entry> read(long key) throws IOException {
        long offset = offsets.get(key);
        if (offset == OffsetTable.ABSENT) {
            return Optional.empty();
        }
        byte[] header = readAt(offset, Entry.HEADER);
        byte[] bytes =
                readAt(offset, Entry.announcedSize(ByteBuffer.wrap(header).getInt()));
        return Optional.of(Entry.parse(bytes).orElseThrow(this::damaged));
    }

    /**
     * Indexes what other processes, or earlier runs, appended. A torn last entry is cut off: its writer was killed,
     * so that card is still in its {@link ActiveCardFile}. The caller holds the lock.
     */
    private void catchUp() throws IOException {
        long length = file.length();
        while (indexed < length) {
            ByteBuffer chunk = ByteBuffer.wrap(readAt(indexed, (int) Math.min(length - indexed, 4L * Entry.MAX_SIZE)));
            indexWholeEntries(chunk);
            if (chunk.position() == 0) {
                file.setLength(indexed);
                return;
            }
        }
    }

    private void indexWholeEntries(ByteBuffer chunk) throws IOException {
        while (chunk.remaining() >= Entry.HEADER) {
            byte[] bytes = new byte[Entry.announcedSize(chunk.getInt(chunk.position()))];
            if (bytes.length > chunk.remaining()) {
                return;
            }
            chunk.get(bytes);
            offsets.put(Entry.parse(bytes).orElseThrow(this::damaged).key(), indexed);
            indexed += bytes.length;
        }
    }

    private byte[] readAt(long offset, int length) throws IOException {
        byte[] bytes = new byte[length];
        file.seek(offset);
        file.readFully(bytes);
        return bytes;
    }

    private IOException damaged() {
        return new IOException(path.getFileName() + " is damaged");
    }
}
