package org.cardwright.station.cli.grant;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.common.Outage;
import org.cardwright.common.Role;
import org.cardwright.engine.grants.AskedGrant;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.cardwright.station.cli.batch.OrderOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grant}. */
@Command(
        name = "grant",
        description = "This station's grants: asking for them, and reporting on them.",
        subcommands = {
            GrantCommand.Request.class,
            GrantCommand.ListAll.class,
            GrantCommand.Import.class,
            GrantCommand.Report.class
        })
public final class GrantCommand {
    static final class OutOption {
        @Option(
                names = "--out",
                paramLabel = "DIR",
                description = "Where to write the file for an authority that works by files. Default: this folder.")
        private Path folder = Path.of("");
    }

    private static Grants grants(Invocation invocation) {
        invocation.actor();
        return new Grants(invocation.unlockedStation());
    }

    private static void show(Terminal terminal, List<AskedGrant> grants) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("GRANT", "FROM", "PROFILE", "ORDER", "CARDS", "STATE", "ENCODED", "SCRAPPED"));
        for (AskedGrant grant : grants) {
            rows.add(Stream.<Object>of(
                            grant.id(),
                            grant.authorizer().id(),
                            grant.profile(),
                            grant.order(),
                            grant.count(),
                            grant.state().id(),
                            grant.counts().encoded(),
                            grant.counts().scrapped())
                    .map(String::valueOf)
                    .toList());
        }
        terminal.table(rows);
    }

    private static void tell(Terminal terminal, List<Grants.Errand> errands) {
        show(terminal, errands.stream().map(Grants.Errand::grant).toList());
        errands.forEach(errand -> errand.file()
                .ifPresent(file -> terminal.say("Take %s to the %s."
                        .formatted(file, errand.grant().authorizer().title()))));
    }

    @Command(
            name = "request",
            description =
                    "Asks for a grant for an order, or asks again for one that has ended. With a network, \"encode\" asks by itself.",
            sortOptions = false)
    static final class Request extends StationCommand {
        @Mixin
        private OrderOptions order = new OrderOptions();

        @Option(names = "--days", paramLabel = "N", description = "How long the grant is to last. Default: 30.")
        private int days = Grants.DEFAULT_DAYS;

        @Mixin
        private OutOption out = new OutOption();

        @Override
        protected int run(Invocation invocation) {
            BatchRequest batch = order.read(invocation, Role.OPERATOR, Role.DESK_AGENT);
            tell(
                    invocation.terminal(),
                    grants(invocation)
                            .request(
                                    invocation.actor(),
                                    batch.profile(),
                                    batch.order(),
                                    days,
                                    out.folder::resolve,
                                    invocation.progress("Asking")));
            return DONE;
        }
    }

    @Command(name = "list", description = "Sends waiting results, and lists the grants with their authorities' counts.")
    static final class ListAll extends StationCommand {
        @Option(names = "--json", description = "As JSON.")
        private boolean json;

        @Override
        protected int run(Invocation invocation) throws IOException {
            Grants grants = grants(invocation);
            int exitCode = DONE;
            try {
                grants.refresh();
            } catch (Outage away) {
                invocation.terminal().note("Shown as last heard. " + away.message());
                exitCode = away.kind().exitCode();
            }
            if (json) {
                invocation.terminal().json(grants.known());
            } else {
                show(invocation.terminal(), grants.known());
            }
            return exitCode;
        }
    }

    @Command(
            name = "import",
            description = "Takes in a grant that came as a file. Each can be used once, on its own station.")
    static final class Import extends StationCommand {
        @Parameters(
                paramLabel = "FILE",
                description = "The grant file. One that carries keys must stay where it is until the batch ends.")
        private Path file = Path.of("");

        @Override
        protected int run(Invocation invocation) {
            show(invocation.terminal(), List.of(grants(invocation).importGrant(invocation.actor(), file)));
            return DONE;
        }
    }

    @Command(name = "report", description = "Reports a grant's results now: over the link, or as a signed file.")
    static final class Report extends StationCommand {
        @Parameters(paramLabel = "GRANT", description = "Its id, from \"grant list\".")
        private String id = "";

        @Option(
                names = "--close",
                description = "Also gives back the serials that were not used, which ends the grant.")
        private boolean close;

        @Mixin
        private OutOption out = new OutOption();

        @Override
        protected int run(Invocation invocation) {
            tell(invocation.terminal(), grants(invocation).report(invocation.actor(), id, close, out.folder::resolve));
            return DONE;
        }
    }
}
