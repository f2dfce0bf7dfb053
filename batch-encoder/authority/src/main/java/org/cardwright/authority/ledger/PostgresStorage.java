package org.cardwright.authority.ledger;

import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A book as rows of the table {@code cardwright_ledger}, locked by a transaction's advisory lock. */
final class PostgresStorage implements BookStorage {
    private static final Texts TEXTS = Texts.of(PostgresStorage.class);
    private static final Logger LOG = LoggerFactory.getLogger(PostgresStorage.class);
    private static final String TABLE = "cardwright_ledger";
    private static final int LINES_A_FETCH = 64;

    private final String url;
    private final Properties login = new Properties();
    private final String book;
    private @Nullable Connection connection;
    private long lineCount;

    PostgresStorage(String url, String user, String password, String book) {
        this.url = url;
        this.book = book;
        login.setProperty("user", user);
        login.setProperty("password", password);
        login.setProperty("connectTimeout", "10");
        login.setProperty("socketTimeout", "120");
        // Whatever the server's defaults: a commit is on disk, and a process that vanishes gives up the lock.
        login.setProperty("options", "-c synchronous_commit=on -c idle_in_transaction_session_timeout=120s");
    }

    @Override
    public void lockAndCatchUp(Consumer<byte[]> lines) {
        try {
            Connection open = connection();
            lock(open, TABLE + "/" + book);
            try (PreparedStatement select = open.prepareStatement(
                    "SELECT line FROM " + TABLE + " WHERE book = ? AND number > ? ORDER BY number")) {
                select.setFetchSize(LINES_A_FETCH);
                select.setString(1, book);
                select.setLong(2, lineCount);
                try (ResultSet rows = select.executeQuery()) {
                    while (rows.next()) {
                        lines.accept(rows.getString(1).getBytes(StandardCharsets.UTF_8));
                        lineCount++;
                    }
                }
            }
        } catch (SQLException e) {
            throw away(e);
        }
    }

    @Override
    public void append(byte[] line) {
        Connection open = Objects.requireNonNull(connection);
        try (PreparedStatement insert = open.prepareStatement("INSERT INTO " + TABLE + " VALUES (?, ?, ?)")) {
            insert.setString(1, book);
            insert.setLong(2, lineCount + 1);
            insert.setString(3, new String(line, StandardCharsets.UTF_8));
            insert.executeUpdate();
            open.commit();
            lineCount++;
        } catch (SQLException e) {
            throw away(e);
        }
    }

    @Override
    public void unlock() {
        if (connection != null) {
            try {
                connection.rollback();
            } catch (SQLException e) {
                LOG.debug("The database went away while the ledger was locked", e);
                close();
            }
        }
    }

    private Connection connection() throws SQLException {
        if (connection != null) {
            return connection;
        }
        Connection open = DriverManager.getConnection(url, login);
        connection = open;
        open.setAutoCommit(false);
        open.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
        // Two first processes would otherwise race to create the table.
        lock(open, TABLE);
        try (Statement create = open.createStatement()) {
            create.execute("CREATE TABLE IF NOT EXISTS " + TABLE
                    + " (book text, number bigint, line text NOT NULL, PRIMARY KEY (book, number))");
        }
        open.commit();
        return open;
    }

    private static void lock(Connection open, String name) throws SQLException {
        try (PreparedStatement lock = open.prepareStatement("SELECT pg_advisory_xact_lock(?)")) {
            lock.setLong(1, name.hashCode());
            lock.execute();
        }
    }

    private Refusal away(SQLException cause) {
        close();
        // The part after '?' may hold a password.
        String address = url.replaceFirst("\\?.*", "");
        return new Outage(TEXTS.get("database.away", address, cause.getMessage())).because(cause);
    }

    @Override
    public void close() {
        if (connection != null) {
            try {
                connection.close();
            } catch (SQLException e) {
                LOG.debug("The connection to the database did not close cleanly", e);
            }
            connection = null;
        }
    }
}
