package org.cardwright.journal.ledger;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the database behind the journal, and builds it again from the journal when it fails. */
final class Index {
    private static final int ENTRIES_PER_UPDATE = 20_000;

    private static final Texts TEXTS = Texts.of(Index.class);
    private static final Logger LOG = LoggerFactory.getLogger(Index.class);

    private final Journal journal;
    private final Database database;

    // Queries and updates share it; opening, repairing and closing take it alone.
    private final ReadWriteLock use = new ReentrantReadWriteLock();
    private final Object updating = new Object();
    private volatile Position indexed = Position.START;
    private boolean usable;
    private boolean closed;

    Index(Journal journal, Path folder) {
        this.journal = journal;
        database = new Database(folder);
    }

    Position indexed() {
        return indexed;
    }

    /** Reads the index as it is, which may lag the journal. */
    <T> T read(Database.Work<T> work) {
        return withRepair(work, Progress.NONE);
    }

    /** Reads the index once it has every entry made so far. */
    <T> T readCurrent(Database.Work<T> work) {
        catchUp(Progress.NONE);
        return read(work);
    }

    void catchUp(Progress progress) {
        Position target = journal.flush();
        withRepair(sql -> advance(sql, target, progress), progress);
    }

    void close() {
        use.writeLock().lock();
        try {
            closed = true;
            usable = false;
            database.close();
        } finally {
            use.writeLock().unlock();
        }
    }

    private <T> T withRepair(Database.Work<T> work, Progress progress) {
        journal.requireUndamaged();
        use.readLock().lock();
        try {
            if (usable) {
                return database.run(work);
            }
        } catch (SQLException e) {
            LOG.warn("The index failed with H2 error {} and is opened again", e.getErrorCode());
        } finally {
            use.readLock().unlock();
        }
        use.writeLock().lock();
        try {
            return repair(work, progress);
        } finally {
            use.writeLock().unlock();
        }
    }

    /** Opening again mends what a full disk did; only if that fails too is the file thrown away. */
    private <T> T repair(Database.Work<T> work, Progress progress) {
        if (closed) {
            throw TEXTS.notReady("index.closed");
        }
        usable = false;
        database.close();
        try {
            return openAndRun(work, progress);
        } catch (SQLException damaged) {
            LOG.warn("The index is damaged (H2 error {}) and is built again", damaged.getErrorCode());
            database.delete();
            try {
                return openAndRun(work, progress);
            } catch (SQLException e) {
                throw database.failure(e);
            }
        }
    }

    private <T> T openAndRun(Database.Work<T> work, Progress progress) throws SQLException {
        indexed = database.open();
        if (!journal.holds(indexed)) {
            // The journal was put back from a backup. What the index knew beyond it is lost, which an auditor should
            // see.
            journal.append(
                    "journal.index-was-ahead", Journal.SYSTEM, Map.of("line", Long.toString(indexed.sequence())));
            database.delete();
            indexed = database.open();
        }
        database.run(sql -> advance(sql, journal.end(), progress));
        T result = database.run(work);
        usable = true;
        return result;
    }

    private Position advance(Sql sql, Position target, Progress progress) throws SQLException {
        synchronized (updating) {
            while (indexed.sequence() < target.sequence()) {
                if (target.sequence() - indexed.sequence() > ENTRIES_PER_UPDATE) {
                    progress.report(indexed.offset(), target.offset());
                }
                indexed = IndexUpdate.apply(sql, journal.read(indexed, ENTRIES_PER_UPDATE));
            }
            return indexed;
        }
    }
}
