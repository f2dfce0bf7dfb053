package org.cardwright.station.cli.backup;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.engine.backup.Backup;
import org.cardwright.engine.backup.Restores;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code restore}. */
@Command(
        name = "restore",
        description = {
            "Makes a home from a backup, in the new or empty folder of --home. It never replaces a home.",
            "The home reconciles with its authority before it makes another card."
        })
public final class RestoreCommand extends StationCommand {
    @Parameters(paramLabel = "FILE", description = "A file that \"cardwright backup\" made.")
    private Path file = Path.of("");

    @Option(
            names = "--digest",
            paramLabel = "HEX",
            description = "Refuses unless the backup has this digest, which was shown when it was made.")
    private @Nullable String digest;

    @Override
    protected int run(Invocation invocation) {
        Backup backup = Restores.describe(file);
        if (digest != null && !backup.digest().toString().equalsIgnoreCase(digest.replaceAll("\\s", ""))) {
            throw new Refusal(
                    Refusal.Kind.CHECK_FAILED,
                    Message.verbatim(
                            "%s has the digest %s, so it is another backup or was changed. Nothing was restored."
                                    .formatted(file, backup.digest())));
        }
        List<Message> advice =
                Restores.restore(backup, invocation.folder(), Clock.systemUTC(), invocation.progress("Restoring"));
        Terminal terminal = invocation.terminal();
        BackupCommand.show(terminal, backup);
        terminal.say("Restored to " + invocation.folder() + ".");
        advice.forEach(line -> terminal.say("- " + line));
        return DONE;
    }
}
