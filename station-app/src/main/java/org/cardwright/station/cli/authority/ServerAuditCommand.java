package org.cardwright.station.cli.authority;

import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.Role;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Position;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;

/** {@code authority audit}. */
@Command(
        name = "audit",
        description =
                "Checks the journal of \"authority serve\", which must be stopped, and lists the messages that it dropped.")
final class ServerAuditCommand extends StationCommand {
    @Override
    protected int run(Invocation invocation) {
        invocation.visitor().require(Role.AUDITOR, Role.OFFICER);
        Path folder = AuthorityHost.journalFolder(invocation.home(), ServeCommand.SERVER);
        if (!Files.isDirectory(folder)) {
            throw badInput("\"authority serve\" has never run in this home, so it has no journal.");
        }
        Journal journal = ServeCommand.sidecar(invocation).openJournal(folder);
        journal.verify(invocation.progress("Checking the journal"));
        Terminal terminal = invocation.terminal();
        Position end = journal.forEach(Position.START, entry -> {
            if (entry.type().equals("authority.message-dropped")) {
                terminal.say("%s dropped a message from %s: %s"
                        .formatted(
                                entry.time(),
                                entry.optional("sender").orElse("an unknown sender"),
                                entry.field("reason")));
            }
        });
        terminal.say("The server's journal is whole: %d entries.".formatted(end.sequence()));
        return DONE;
    }
}
