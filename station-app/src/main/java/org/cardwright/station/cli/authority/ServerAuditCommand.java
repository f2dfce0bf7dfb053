package org.cardwright.station.cli.authority;

import org.cardwright.engine.authority.ServerAudit;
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
        Terminal terminal = invocation.terminal();
        long entries = new ServerAudit(invocation.visitor(), invocation.home())
                .checkServerJournal(
                        folder -> ServeCommand.sidecar(invocation).openJournal(folder),
                        invocation.progress("Checking the journal"),
                        drop -> terminal.say("%s dropped a message from %s: %s"
                                .formatted(
                                        drop.time(),
                                        drop.sender().orElse("an unknown sender"),
                                        drop.reason().id())));
        terminal.say("The server's journal is whole: %d entries.".formatted(entries));
        return DONE;
    }
}
