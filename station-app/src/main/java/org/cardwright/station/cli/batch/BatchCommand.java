package org.cardwright.station.cli.batch;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.common.Role;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.journal.ledger.Queries;
import org.cardwright.journal.ledger.Tally;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code batch}. */
@Command(
        name = "batch",
        description = "Lists, resumes and gives up batches.",
        subcommands = {BatchCommand.ListBatches.class, BatchCommand.Resume.class, BatchCommand.GiveUp.class})
public final class BatchCommand {
    @Command(name = "list", description = "Lists the batches, newest first.")
    static final class ListBatches extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            Queries queries = invocation.station().ledger().queries();
            invocation.actor().require(Role.values());
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("BATCH", "OPENED", "STATE", "SIZE", "ENCODED", "REJECTED", "INTERRUPTED", "ORDER"));
            for (Batch batch : queries.batches()) {
                Tally tally = queries.tally(batch.id());
                rows.add(Stream.<Object>of(
                                batch.id(),
                                batch.opened().truncatedTo(ChronoUnit.SECONDS),
                                batch.closed().isPresent() ? "closed" : "unfinished",
                                batch.size(),
                                tally.encoded(),
                                tally.rejected(),
                                tally.interrupted(),
                                batch.order())
                        .map(String::valueOf)
                        .toList());
            }
            invocation.terminal().table(rows);
            return DONE;
        }
    }

    @Command(name = "resume", description = "Goes on with an unfinished batch, from the copy of its order in the home.")
    static final class Resume extends StationCommand {
        @Parameters(paramLabel = "BATCH", description = "As \"batch list\" shows it.")
        private String batch = "";

        @ArgGroup(multiplicity = "1")
        private ReaderOptions readers = new ReaderOptions();

        @Mixin
        private TimingOption timing = new TimingOption();

        @Override
        protected int run(Invocation invocation) {
            BatchRequest request =
                    Batches.of(invocation.station()).reload(batch, invocation.progress("Reading the order"));
            return readers.run(invocation, request, timing.timing());
        }
    }

    @Command(
            name = "give-up",
            description = "Stops offering an unfinished batch. Its order can still finish its half-written cards.")
    static final class GiveUp extends StationCommand {
        @Parameters(paramLabel = "BATCH", description = "As \"batch list\" shows it.")
        private String batch = "";

        @Override
        protected int run(Invocation invocation) {
            Batches.of(invocation.unlockedStation()).giveUp(invocation.actor(), batch);
            invocation.terminal().say("Batch " + batch + " is closed.");
            return DONE;
        }
    }
}
