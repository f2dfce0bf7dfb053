package org.cardwright.journal.ledger;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Outage;
import org.cardwright.common.Texts;
import org.cardwright.journal.Position;
import org.h2.jdbcx.JdbcDataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The index's H2 file, and connections to it. Nothing in it is the only copy, so it is never forced to disk. */
final class Database {
    private static final Texts TEXTS = Texts.of(Database.class);
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);

    /** A change of the schema takes a new name, and the file is built again. */
    private static final String NAME = "index-1";

    // The journal's lock covers this file too. RETENTION_TIME=0 lets H2 use freed space again at once.
    private static final String SETTINGS = ";FILE_LOCK=NO;DB_CLOSE_ON_EXIT=FALSE;RETENTION_TIME=0;CACHE_SIZE=49152"
            + ";TRACE_LEVEL_FILE=0;OPTIMIZE_REUSE_RESULTS=FALSE;MAX_MEMORY_ROWS=100000";

    private static final String SCHEMA = """
            CREATE TABLE card (id BIGINT PRIMARY KEY, profile VARCHAR NOT NULL, uid VARBINARY NOT NULL, serial BIGINT,
                status TINYINT NOT NULL, batch VARCHAR NOT NULL, reader VARCHAR, actor VARCHAR,
                started TIMESTAMP(9) WITH TIME ZONE, millis BIGINT, reason VARCHAR, detail VARCHAR, notes VARCHAR, offsets VARBINARY);
            CREATE INDEX card_uid ON card (uid);
            CREATE INDEX card_serial ON card (serial);
            CREATE INDEX card_batch ON card (batch, id);
            CREATE INDEX card_status ON card (status, id);
            CREATE TABLE card_hour (since_epoch BIGINT PRIMARY KEY, first_id BIGINT, last_id BIGINT);
            CREATE TABLE highest (profile VARCHAR PRIMARY KEY, serial BIGINT);
            CREATE TABLE tally (batch VARCHAR, status TINYINT, reason VARCHAR, cards BIGINT, PRIMARY KEY (batch, status, reason));
            CREATE TABLE batch (id VARCHAR PRIMARY KEY, profile VARCHAR, order_name VARCHAR, size BIGINT, facts VARCHAR,
                opened BIGINT, closed BIGINT, touched BIGINT);
            CREATE TABLE entry (at BIGINT PRIMARY KEY, type VARCHAR NOT NULL, uid VARCHAR);
            CREATE INDEX entry_type ON entry (type, at);
            CREATE INDEX entry_uid ON entry (uid);
            CREATE TABLE indexed (sequence BIGINT, at BIGINT, hash VARBINARY);
            """;

    @FunctionalInterface
    interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    private final Path file;
    private final JdbcDataSource source = new JdbcDataSource();
    private final Deque<Sql> idle = new ConcurrentLinkedDeque<>();

    Database(Path folder) {
        Path base = DurableFiles.folder(folder).toAbsolutePath().resolve(NAME);
        if (base.toString().contains(";")) {
            throw TEXTS.badInput("index.semicolon", folder);
        }
        file = base.resolveSibling(NAME + ".mv.db");
        // "retry:" reopens the file after an interrupt of any thread has closed its channel.
        source.setURL("jdbc:h2:retry:" + base + SETTINGS);
    }

    /** Opens the file, making an empty index if there is none, and says how far it has read the journal. */
    Position open() throws SQLException {
        boolean fresh = !Files.exists(file);
        return run(sql -> {
            if (fresh) {
                sql.update(SCHEMA);
                sql.update("INSERT INTO indexed VALUES (0, 0, ?)", (Object)
                        Position.START.hash().toArray());
            }
            return sql.first(
                            "SELECT * FROM indexed",
                            row -> new Position(row.getLong(1), row.getLong(2), Bytes.of(row.getBytes(3))))
                    .orElseThrow(() -> new SQLException("The index has no position"));
        });
    }

    <T> T run(Work<T> work) throws SQLException {
        Sql sql = idle.poll();
        if (sql == null) {
            sql = new Sql(source.getConnection());
        }
        try {
            return work.run(sql);
        } finally {
            idle.push(sql);
        }
    }

    /** No work may be running. */
    void close() {
        for (Sql sql = idle.poll(); sql != null; sql = idle.poll()) {
            try {
                sql.close();
            } catch (SQLException e) {
                LOG.warn("The index did not close cleanly: error {}", e.getErrorCode());
            }
        }
    }

    void delete() {
        close();
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(file, e);
        }
    }

    Outage failure(SQLException cause) {
        Outage outage = new Outage(TEXTS.get("index.failed", file, cause.getErrorCode()));
        outage.initCause(cause);
        return outage;
    }
}
