package org.cardwright.engine.authority;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cardwright.authority.ledger.Books;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.ConnectionSecrets;
import org.cardwright.engine.home.Home;
import org.cardwright.profiles.Authorizer;
import org.jspecify.annotations.Nullable;

/**
 * What kind of authority a home has, as stored in {@code authority/authority.json}.
 *
 * @param database absent where the ledger is in that folder
 */
public record AuthoritySettings(
        int format, Authorizer role, @Nullable Database database) {
    static final String FOLDER = "authority";
    static final String DATABASE_PASSWORD = "authority database";

    private static final int FORMAT = 1;

    /** A PostgreSQL database. Its password is among the home's connection secrets. */
    public record Database(String url, String user) {}

    public static AuthoritySettings of(Authorizer role, @Nullable Database database) {
        return new AuthoritySettings(FORMAT, role, database);
    }

    /** Empty unless an officer has set one up. */
    public static Optional<AuthoritySettings> storedIn(Home home) {
        return Files.exists(file(home))
                ? Optional.of(Json.load(file(home), AuthoritySettings.class, FORMAT))
                : Optional.empty();
    }

    /** A rehearsal has an authority without being told to. */
    static AuthoritySettings inForce(Home home) {
        return storedIn(home)
                .or(() -> Optional.of(of(Authorizer.AUTHORITY, null)).filter(unused -> home.isRehearsal()))
                .orElseThrow(() -> Texts.of(AuthoritySettings.class).notReady("none"));
    }

    void storeIn(Home home) {
        home.subfolder(FOLDER);
        Json.store(file(home), this);
    }

    Books books(Home home, ConnectionSecrets secrets) {
        if (database == null) {
            return Books.inFolder(home.file(FOLDER));
        }
        String password = secrets.text(DATABASE_PASSWORD);
        return Books.inPostgres(database.url(), database.user(), password);
    }

    /** Whether the home's own folder has a ledger for this role. */
    public static boolean hasLedger(Home home, Authorizer role) {
        return Books.isInFolder(home.file(FOLDER), role.id());
    }

    private static Path file(Home home) {
        return home.file(FOLDER).resolve("authority.json");
    }
}
