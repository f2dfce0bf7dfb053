package org.cardwright.station.cli.authority;

import java.nio.file.Path;
import org.cardwright.authority.offline.AuthorityFiles;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Actor;
import org.cardwright.engine.administration.GrantApproval;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.ReadingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that change one request or grant. Each shows it as it then stands. */
abstract class DecisionCommand extends OfficerCommand {
    @Parameters(paramLabel = "GRANT", description = "Its id, from \"authority grants\".")
    String id = "";

    @Override
    protected final void run(Invocation invocation, KeyAuthority authority) {
        decide(invocation, authority, invocation.actor());
        ShowCommand.show(invocation.terminal(), authority.approvals().summary(id));
    }

    abstract void decide(Invocation invocation, KeyAuthority authority, Actor officer);

    @Command(name = "approve", description = "Approves a request. The second officer's approval signs the grant.")
    static final class Approve extends DecisionCommand {
        @Override
        void decide(Invocation invocation, KeyAuthority authority, Actor officer) {
            GrantApproval.give(invocation.station(), officer, id);
        }
    }

    @Command(name = "refuse", description = "Refuses a request.")
    static final class Refuse extends DecisionCommand {
        @Option(names = "--reason", paramLabel = "TEXT", required = true, description = "Why. The station is told.")
        private String reason = "";

        @Override
        void decide(Invocation invocation, KeyAuthority authority, Actor officer) {
            authority.approvals().refuse(officer, id, reason);
        }
    }

    @Command(name = "revoke", description = "Revokes a grant. Its station stops at its next contact.")
    static final class Revoke extends DecisionCommand {
        @Option(names = "--reason", paramLabel = "TEXT", required = true, description = "Why. The station is told.")
        private String reason = "";

        @Override
        void decide(Invocation invocation, KeyAuthority authority, Actor officer) {
            authority.approvals().revoke(officer, id, reason);
        }
    }

    @Command(
            name = "amend",
            description = "Adds the authority's own list or memory map to a request. Approvals so far are void.")
    static final class Amend extends DecisionCommand {
        @ArgGroup(exclusive = false, multiplicity = "1")
        private Parts parts = new Parts();

        static final class Parts {
            @Option(
                    names = "--cards",
                    paramLabel = "FILE",
                    description =
                            "The cards as this authority knows them, with any account data, as CSV or xlsx. The station refuses a list that differs from its order.")
            private @Nullable Path cards;

            @Option(
                    names = "--map",
                    paramLabel = "FILE",
                    description = "A profile in YAML that replaces the station's for this grant.")
            private @Nullable Path map;
        }

        @Mixin
        private ReadingOptions reading = new ReadingOptions();

        @Override
        void decide(Invocation invocation, KeyAuthority authority, Actor officer) {
            if (parts.map != null) {
                authority.approvals().amendMap(officer, id, Profiles.read(parts.map));
            }
            if (parts.cards != null) {
                ReadingOptions.report(
                        new OfficerFiles(authority)
                                .amendCards(
                                        officer,
                                        id,
                                        parts.cards,
                                        reading.reading(null),
                                        invocation.progress("Reading the list")),
                        invocation.terminal());
            }
        }
    }

    @Command(name = "export", description = "Writes a grant as a file, for a station with no network.")
    static final class Export extends DecisionCommand {
        @Option(names = "--out", paramLabel = "FILE", required = true, description = "The file to write.")
        private Path out = Path.of("");

        @Override
        void decide(Invocation invocation, KeyAuthority authority, Actor officer) {
            new AuthorityFiles(authority).writeGrant(officer, id, out, invocation.progress("Writing the grant"));
            invocation.terminal().note("Wrote " + out + ".");
        }
    }

    @Command(
            name = "import",
            description = "Takes in a request or results that a station with no network wrote as a file.")
    static final class Import extends OfficerCommand {
        @Parameters(paramLabel = "FILE", description = "The .request or .results file.")
        private Path file = Path.of("");

        @Override
        protected void run(Invocation invocation, KeyAuthority authority) {
            ShowCommand.show(
                    invocation.terminal(),
                    new AuthorityFiles(authority)
                            .takeIn(invocation.actor(), file, invocation.progress("Reading the file")));
        }
    }
}
