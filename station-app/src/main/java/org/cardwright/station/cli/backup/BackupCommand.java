package org.cardwright.station.cli.backup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.cardwright.common.Actor;
import org.cardwright.common.Refusal;
import org.cardwright.engine.backup.Backup;
import org.cardwright.engine.backup.Backups;
import org.cardwright.engine.backup.Manifest;
import org.cardwright.engine.home.Home;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code backup}. */
@Command(
        name = "backup",
        description = {
            "Copies the whole home into one new file, even while a batch runs. For an administrator.",
            "The file is not enciphered, so guard it as you guard the home. Keys in a token are not in it."
        })
public final class BackupCommand extends StationCommand {
    @Parameters(paramLabel = "FILE|DIR", description = "The new file, or a folder in which to make and name one.")
    private Path place = Path.of("");

    @Override
    protected int run(Invocation invocation) {
        Home home = invocation.home();
        Actor administrator = invocation.visitor();
        Clock clock = Clock.systemUTC();
        Path file = Files.isDirectory(place) ? place.resolve(Backups.suggestedName(home, clock)) : place;
        Backup backup = Backups.make(home, administrator, file, clock, invocation.progress("Backing up"));
        Terminal terminal = invocation.terminal();
        show(terminal, backup);
        terminal.note("The file is not enciphered. Whoever gets it can read the journal, and guess at the passwords and"
                + " the vault's passphrase with no delay. Guard it as you guard this PC.");
        Backups.omissions(home).forEach(terminal::note);
        try {
            Backups.record(invocation.station(), administrator, backup);
        } catch (Refusal inUse) {
            terminal.note("The backup is complete. It is noted in the system log only, since the journal is in use"
                    + " or cannot be written.");
        }
        return DONE;
    }

    static void show(Terminal terminal, Backup backup) {
        Manifest manifest = backup.manifest();
        terminal.table(List.of(
                List.of("Backup", backup.file().toString()),
                List.of("Station", manifest.station() + ", " + manifest.mode().id()),
                List.of("Made", manifest.made() + ", by Cardwright " + manifest.version()),
                List.of("Holds", manifest.files() + " files, " + manifest.bytes() + " bytes"),
                List.of("Digest", backup.digest().toString())));
    }
}
