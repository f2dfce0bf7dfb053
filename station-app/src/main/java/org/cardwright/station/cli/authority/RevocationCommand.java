package org.cardwright.station.cli.authority;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.service.Revocations;
import org.cardwright.common.Actor;
import org.cardwright.common.Uid;
import org.cardwright.engine.authority.UidFile;
import org.cardwright.station.cli.ColumnOptions;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code authority revocation}. */
@Command(
        name = "revocation",
        description = "The lists of revoked cards and SAMs, which stations fetch before each batch.",
        subcommands = {RevocationCommand.Add.class, RevocationCommand.Remove.class, RevocationCommand.Print.class})
final class RevocationCommand {
    abstract static class OnList extends OfficerCommand {
        @Option(names = "--sams", description = "The list of SAMs, not that of cards.")
        private boolean sams;

        RevocationKind kind() {
            return sams ? RevocationKind.SAMS : RevocationKind.MEDIA;
        }
    }

    abstract static class Change extends OnList {
        @Parameters(paramLabel = "UID", description = "Cards' UIDs or SAMs' CSNs, in hex.")
        private List<Uid> typed = new ArrayList<>();

        @Option(names = "--file", paramLabel = "FILE", description = "A table with a column uid or CSN.")
        private @Nullable Path file;

        @Mixin
        private ColumnOptions columns = new ColumnOptions();

        @Override
        protected final void run(Invocation invocation, KeyAuthority authority) {
            if (typed.isEmpty() && file == null) {
                throw badInput("Name at least one UID, or a file of them with --file.");
            }
            List<Uid> uids = new ArrayList<>(typed);
            if (file != null) {
                uids.addAll(UidFile.read(
                        file, columns.choices(), invocation.terminal()::note, invocation.progress("Reading the file")));
            }
            String change = change(authority.revocations(), invocation.actor(), uids);
            RevocationPage list = authority.revocations().page(kind(), 0);
            invocation
                    .terminal()
                    .say("%s. The list is at version %d, with %d entries."
                            .formatted(change, list.revocationListVersion(), list.total()));
        }

        abstract String change(Revocations lists, Actor officer, List<Uid> uids);
    }

    @Command(name = "add", description = "Revokes cards or SAMs.")
    static final class Add extends Change {
        @Option(
                names = "--source",
                paramLabel = "ID",
                description = "The cards' issuer or the SAMs' maker, for annex X's lists.")
        private String source = "";

        @Override
        String change(Revocations lists, Actor officer, List<Uid> uids) {
            return "Added " + lists.add(officer, kind(), uids, source);
        }
    }

    @Command(name = "remove", description = "Takes cards or SAMs off the list.")
    static final class Remove extends Change {
        @Override
        String change(Revocations lists, Actor officer, List<Uid> uids) {
            return "Removed " + lists.remove(officer, kind(), uids);
        }
    }

    @Command(name = "list", description = "Prints a list as CSV.")
    static final class Print extends OnList {
        @Override
        protected void run(Invocation invocation, KeyAuthority authority) {
            Terminal terminal = invocation.terminal();
            terminal.say("uid");
            RevocationPage page;
            int offset = 0;
            do {
                page = authority.revocations().page(kind(), offset);
                page.list().forEach(item -> terminal.say(item.uid()));
                offset += RevocationPage.MAX_ITEMS;
            } while (offset < page.total());
            terminal.note("Version " + page.revocationListVersion() + ".");
        }
    }
}
