package org.cardwright.station.cli.sam;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.authority.ceilings.RegisteredSam;
import org.cardwright.authority.ceilings.SamChange;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.engine.ceilings.ChangeText;
import org.cardwright.engine.ceilings.RegisterOffice;
import org.cardwright.engine.ceilings.RegisterRow;
import org.cardwright.station.cli.ColumnOptions;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code authority sam}. */
@Command(
        name = "sam",
        description = "The register of SAMs whose ceilings may be raised, and by how much.",
        subcommands = {
            RegisterCommand.Show.class,
            RegisterCommand.Enable.class,
            RegisterCommand.Block.class,
            RegisterCommand.Import.class
        })
public final class RegisterCommand {
    private static final String SERIAL = "The SAM's serial, in hex.";

    private abstract static class OnRegister extends StationCommand {
        abstract void run(Invocation invocation, Actor actor, RegisterOffice register) throws IOException;

        @Override
        protected final int run(Invocation invocation) throws IOException {
            Actor actor = invocation.actor();
            run(invocation, actor, RegisterOffice.of(invocation.unlockedStation()));
            return DONE;
        }
    }

    @Command(name = "list", description = "Shows the register.")
    static final class Show extends OnRegister {
        @Option(names = "--json", description = "Prints it as JSON.")
        private boolean json;

        @Override
        void run(Invocation invocation, Actor actor, RegisterOffice register) throws IOException {
            if (json) {
                invocation.terminal().json(register.list(actor));
            } else {
                print(invocation.terminal(), register.list(actor));
            }
        }
    }

    @Command(name = "enable", description = "Lets a SAM have its ceiling raised.", sortOptions = false)
    static final class Enable extends OnRegister {
        @Parameters(paramLabel = "SERIAL", description = SERIAL)
        private Uid serial = new Uid(Bytes.EMPTY);

        @Option(
                names = "--increase",
                paramLabel = "N",
                description = "What its next top-up adds. It replaces an increase that has not been drawn yet.")
        private String increase = "";

        @Option(names = "--holder", paramLabel = "NAME", description = "Who has the SAM.")
        private String holder = "";

        @Option(
                names = "--counter",
                paramLabel = "N",
                description =
                        "Default: the counter of loads of a SAM made in this home, else the first that it asks for.")
        private String counter = "";

        @Option(
                names = "--ceiling",
                paramLabel = "N",
                description = "The ceiling that it has now. Default for a new SAM: its profile's first ceiling.")
        private String ceiling = "";

        @Option(
                names = "--kvc",
                paramLabel = "HEX",
                description = "Its reloading key's version. Default: its profile's.")
        private String kvc = "";

        @Override
        void run(Invocation invocation, Actor actor, RegisterOffice register) {
            String state = RegisteredSam.State.ENABLED.id();
            SamChange change = new ChangeText(state, holder, increase, counter, ceiling, kvc).of(serial);
            print(invocation.terminal(), List.of(register.change(actor, change)));
        }
    }

    @Command(name = "block", description = "Refuses a SAM's requests until it is enabled again.")
    static final class Block extends OnRegister {
        @Parameters(paramLabel = "SERIAL", description = SERIAL)
        private Uid serial = new Uid(Bytes.EMPTY);

        @Option(names = "--stolen", description = "Records it as stolen.")
        private boolean stolen;

        @Override
        void run(Invocation invocation, Actor actor, RegisterOffice register) {
            RegisteredSam.State state = stolen ? RegisteredSam.State.STOLEN : RegisteredSam.State.BLOCKED;
            print(invocation.terminal(), List.of(register.change(actor, SamChange.toState(serial, state))));
        }
    }

    @Command(name = "import", description = "Takes all the rows of a table, or none.")
    static final class Import extends OnRegister {
        @Parameters(
                paramLabel = "FILE",
                description = "Columns: serial, and any of state, holder, increase, counter, ceiling and kvc.")
        private Path file = Path.of("");

        @Mixin
        private ColumnOptions columns = new ColumnOptions();

        @Override
        void run(Invocation invocation, Actor actor, RegisterOffice register) {
            RegisterOffice.Imported imported =
                    register.importFile(actor, file, columns.choices(), invocation.progress("Reading"));
            imported.notices().forEach(invocation.terminal()::note);
            invocation.terminal().say(imported.describe());
        }
    }

    private static void print(Terminal terminal, List<RegisteredSam> sams) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("serial", "state", "counter", "ceiling", "increase", "kvc", "holder"));
        for (RegisterRow row : RegisterRow.of(sams)) {
            RegisteredSam sam = row.sam();
            rows.add(List.of(
                    sam.serial().toString(),
                    sam.state().id(),
                    row.counter(),
                    row.ceiling(),
                    row.available(),
                    row.kvc(),
                    sam.holder()));
        }
        terminal.table(rows);
    }
}
