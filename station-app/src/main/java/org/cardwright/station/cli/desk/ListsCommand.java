package org.cardwright.station.cli.desk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.lists.ActionLists;
import org.cardwright.engine.desk.lists.CheckedList;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.station.cli.ColumnOptions;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code desk lists}. */
@Command(
        name = "lists",
        description = "The scheme's lists of actions that wait for a card.",
        subcommands = {ListsCommand.Import.class, ListsCommand.Show.class, ListsCommand.Blocked.class})
final class ListsCommand {
    @Command(name = "import", description = "Takes a list in place of its earlier version. It needs an officer.")
    static final class Import extends StationCommand {
        @Parameters(
                paramLabel = "FILE",
                description =
                        "A table, such as listaLAM.csv, listaLAPA.csv, listaLAPV.csv, listaLAPR.csv or listaLAPRP.csv.")
        private Path file = Path.of("");

        @Option(names = "--profile", paramLabel = "NAME", required = true, description = "jalisco or quito.")
        private String profile = "";

        @Option(
                names = "--list",
                paramLabel = "L",
                description = "lam, lap-a, lap-v, lap-r or lap-rp. Default: by the file's name.")
        private @Nullable String list;

        @Mixin
        private ColumnOptions columns = new ColumnOptions();

        @Option(names = "--dry-run", description = "Only shows what the list would do.")
        private boolean dryRun;

        @Override
        protected int run(Invocation invocation) {
            ListKind kind = ListKind.named(list != null ? list : String.valueOf(file.getFileName()))
                    .orElseThrow(() -> badInput("Say which list this is: --list lam, lap-a, lap-v, lap-r or lap-rp."));
            Desk desk = Desk.of(invocation.station());
            CheckedList checked = desk.checkList(
                    invocation.actor(),
                    profile,
                    kind,
                    file,
                    columns.choices(),
                    invocation.progress("Reading the list"));
            if (dryRun) {
                checked.report().forEach(invocation.terminal()::say);
                return DONE;
            }
            checked.report().forEach(invocation.terminal()::note);
            ActionLists.Held held = desk.importList(invocation.actor(), checked);
            invocation.terminal().say("Entries in " + kind.title() + " of " + profile + ": " + held.entries());
            return DONE;
        }
    }

    @Command(name = "show", description = "Says which lists this station holds.")
    static final class Show extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("Scheme", "List", "Entries", "Imported", "By")));
            Desk.of(invocation.station())
                    .lists(invocation.actor())
                    .forEach(held -> rows.add(List.of(
                            held.profile(),
                            held.kind().title().toString(),
                            Long.toString(held.entries()),
                            held.imported().toString(),
                            held.by())));
            invocation.terminal().table(rows);
            return DONE;
        }
    }

    @Command(
            name = "blocked",
            description = "Prints this station's own block list, the cards that it has replaced, as CSV.")
    static final class Blocked extends StationCommand {
        @Override
        protected int run(Invocation invocation) throws IOException {
            Desk.of(invocation.station())
                    .writeBlockList(invocation.actor(), invocation.terminal().out());
            return DONE;
        }
    }
}
