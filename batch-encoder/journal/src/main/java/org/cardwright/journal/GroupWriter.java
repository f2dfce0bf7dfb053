package org.cardwright.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardwright.common.Bytes;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;

/** Queues lines and forces them to disk. While one thread waits for the disk, the others' lines gather for the next write. */
final class GroupWriter implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(GroupWriter.class);

    private final Path path;
    private final Disk disk;
    private final Clock clock;

    // All guarded by this.
    private final List<byte[]> queue = new ArrayList<>();
    private Position queued;
    private Position durable;
    private boolean writing;
    private boolean failing;
    private boolean closed;

    GroupWriter(Path path, Disk disk, Clock clock, Position end) {
        this.path = path;
        this.disk = disk;
        this.clock = clock;
        queued = end;
        durable = end;
    }

    Entry enqueue(String type, String actor, Map<String, String> fields) {
        if (isFailing()) {
            flush();
        }
        synchronized (this) {
            if (closed) {
                throw TEXTS.notReady("closed");
            }
            Lines.Line line = Lines.format(queued, clock.instant().truncatedTo(ChronoUnit.MILLIS), type, actor, fields);
            queue.add(line.bytes().toArray());
            queued = line.entry().position();
            return line.entry();
        }
    }

    synchronized Position queued() {
        return queued;
    }

    synchronized Position durable() {
        return durable;
    }

    /** Forces all that is queued, and says how far that is. */
    Position flush() {
        Position target = queued();
        force(target.sequence());
        return target;
    }

    void force(long sequence) {
        byte[][] lines;
        long offset;
        Position end;
        synchronized (this) {
            awaitTurn(sequence);
            if (durable.sequence() >= sequence) {
                return;
            }
            writing = true;
            lines = queue.toArray(byte[][]::new);
            offset = durable.offset();
            end = queued;
        }
        boolean written = false;
        try {
            disk.write(offset, Bytes.concat(lines));
            written = true;
        } catch (IOException e) {
            throw new Outage(TEXTS.get("cannotWrite", path, e.getMessage())).because(e);
        } finally {
            finishWrite(written, lines.length, end);
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (this) {
            closed = true;
        }
        try (disk) {
            flush();
        }
    }

    private synchronized boolean isFailing() {
        return failing;
    }

    private synchronized void finishWrite(boolean written, int lines, Position end) {
        if (written) {
            queue.subList(0, lines).clear();
            durable = end;
        }
        failing = !written;
        writing = false;
        notifyAll();
    }

    /** An interrupt is kept for later: a caller must learn whether its line is on disk. */
    private synchronized void awaitTurn(long sequence) {
        boolean interrupted = false;
        while (writing && durable.sequence() < sequence) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
