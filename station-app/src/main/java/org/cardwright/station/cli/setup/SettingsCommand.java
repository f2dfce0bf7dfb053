package org.cardwright.station.cli.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.common.Actor;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.StationSettings;
import org.cardwright.engine.home.Settings;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code settings}. */
@Command(
        name = "settings",
        description = "Shows and changes the station's own settings. For an administrator.",
        subcommands = {SettingsCommand.Show.class, SettingsCommand.Change.class, SettingsCommand.Token.class})
public final class SettingsCommand {
    private static void show(Invocation invocation, Actor viewer) {
        StationSettings.Current current = StationSettings.shownTo(viewer, invocation.home());
        LockDown lockDown = current.lockDown();
        Optional<LockDown.Folders> folders = Optional.ofNullable(lockDown.folders());
        Settings settings = current.settings();
        Optional<TokenChoice> token = Optional.ofNullable(settings.token());
        invocation
                .terminal()
                .table(List.of(
                        List.of("idle-minutes", Integer.toString(lockDown.idleMinutes())),
                        List.of("kiosk", Boolean.toString(lockDown.kiosk())),
                        List.of(
                                "import",
                                folders.map(LockDown.Folders::importFrom).orElse("-")),
                        List.of(
                                "export",
                                folders.map(LockDown.Folders::exportTo).orElse("-")),
                        List.of("rejects-before-stop", Integer.toString(settings.rejectsBeforeStop())),
                        List.of("pkcs11", token.map(TokenChoice::library).orElse("-")),
                        List.of("token", token.map(TokenChoice::label).orElse("-")),
                        List.of("require-originality", Boolean.toString(settings.requiresOriginality()))));
    }

    @Command(name = "show", description = "Shows them.")
    static final class Show extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            show(invocation, invocation.visitor());
            return DONE;
        }
    }

    @Command(name = "set", description = "Changes those that are named, and journals it.", sortOptions = false)
    static final class Change extends StationCommand {
        @Option(names = "--idle-minutes", paramLabel = "N", description = "Idle time before the window locks.")
        private @Nullable Integer idleMinutes;

        @Option(
                names = "--kiosk",
                arity = "1",
                paramLabel = "true|false",
                description = "Full screen, which only an administrator can leave. Needs both folders.")
        private @Nullable Boolean kiosk;

        @ArgGroup
        private @Nullable FileOptions files;

        @Option(names = "--rejects-before-stop", paramLabel = "N", description = "Rejects in a row that stop the line.")
        private @Nullable Integer rejects;

        @Option(
                names = "--require-originality",
                arity = "1",
                paramLabel = "true|false",
                description = "Rejects any DESFire or Ultralight without NXP's signature, and so every DESFire EV1.")
        private @Nullable Boolean originality;

        @Override
        protected int run(Invocation invocation) {
            boolean lockDown = idleMinutes != null || kiosk != null || files != null;
            if (!lockDown && rejects == null && originality == null) {
                throw badInput("Name a setting to change. \"cardwright settings set --help\" lists them.");
            }
            StationSettings settings = new StationSettings(invocation.station());
            LockDown now = LockDown.load(invocation.home().folder());
            LockDown changed = LockDown.of(
                    Objects.requireNonNullElse(idleMinutes, now.idleMinutes()),
                    files == null ? now.folders() : files.folders(),
                    Objects.requireNonNullElse(kiosk, now.kiosk()));
            changed.check(invocation.home().folder());
            if (rejects != null) {
                settings.rejectsBeforeStop(invocation.actor(), rejects);
            }
            if (originality != null) {
                settings.requireOriginality(invocation.actor(), originality);
            }
            if (lockDown) {
                settings.lockDown(invocation.actor(), changed);
            }
            show(invocation, invocation.actor());
            return DONE;
        }
    }

    static final class FileOptions {
        @ArgGroup(exclusive = false)
        private @Nullable FolderOptions named;

        @Option(names = "--any-folder", description = "Lets the window reach files anywhere again.")
        boolean anywhere;

        LockDown.@Nullable Folders folders() {
            return named == null
                    ? null
                    : new LockDown.Folders(
                            named.importFrom.toAbsolutePath().toString(),
                            named.exportTo.toAbsolutePath().toString());
        }
    }

    static final class FolderOptions {
        @Option(
                names = "--import",
                paramLabel = "DIR",
                required = true,
                description = "The only folder that the window reads from.")
        private Path importFrom = Path.of("");

        @Option(
                names = "--export",
                paramLabel = "DIR",
                required = true,
                description = "The only folder that the window writes to.")
        private Path exportTo = Path.of("");
    }

    @Command(
            name = "token",
            description = "Points the station at another token. It takes a second person, and moves no key.")
    static final class Token extends StationCommand {
        @Mixin
        private TokenOptions token = new TokenOptions();

        @Override
        protected int run(Invocation invocation) {
            new StationSettings(invocation.station())
                    .chooseToken(new Agreement(invocation.actor(), invocation.second()), token.choice());
            show(invocation, invocation.actor());
            return DONE;
        }
    }
}
