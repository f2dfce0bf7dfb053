package org.cardwright.station.cli.authority;

import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Actor;
import org.cardwright.common.Secret;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.home.Home;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code authority init}. */
@Command(
        name = "init",
        description = "Sets up an authority in this home, or joins the one that a database has already.",
        sortOptions = false)
final class AuthorityInitCommand extends StationCommand {
    @Mixin
    private RoleOption role = new RoleOption();

    @ArgGroup(exclusive = false)
    private @Nullable Database database;

    @Option(
            names = "--replace-lost-keys",
            description =
                    "If the vault has lost the authority's keys, goes on under new ones. Every enrolment and grant ends.")
    private boolean replaceLostKeys;

    static final class Database {
        @Option(
                names = "--database",
                paramLabel = "URL",
                required = true,
                description =
                        "Keeps the ledger in PostgreSQL: jdbc:postgresql://HOST:PORT/NAME. Asks for the password.")
        private String url = "";

        @Option(names = "--database-user", paramLabel = "NAME", required = true, description = "Its user.")
        private String user = "";
    }

    @Override
    protected int run(Invocation invocation) {
        Actor officer = invocation.actor();
        AuthorityOffice office = AuthorityOffice.of(invocation.unlockedStation());
        try (Secret password = database == null ? null : invocation.terminal().secret("Password of the database")) {
            KeyAuthority authority = office.setUp(officer, settings(invocation.home()), password, replaceLostKeys);
            invocation
                    .terminal()
                    .say("This home is %s %s.".formatted(authority.role().title(), authority.id()));
        }
        invocation
                .terminal()
                .note(
                        "Two officers can now approve this home's own orders. For other stations: \"cardwright authority station add\" for each, then \"cardwright authority serve\".");
        return DONE;
    }

    /** What is not given stays as it was set up. */
    private AuthoritySettings settings(Home home) {
        AuthoritySettings before = AuthoritySettings.storedIn(home).orElse(AuthoritySettings.of(role.role(), null));
        return AuthoritySettings.of(
                role.named().orElse(before.role()),
                database == null ? before.database() : new AuthoritySettings.Database(database.url, database.user));
    }
}
