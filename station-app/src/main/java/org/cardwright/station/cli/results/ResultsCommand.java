package org.cardwright.station.cli.results;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import org.cardwright.common.Actor;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.engine.results.Results;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code results}. */
@Command(
        name = "results",
        description = "Gives out what the station has made.",
        subcommands = {ResultsCommand.Export.class, ReportCommand.class})
public final class ResultsCommand {
    @Command(
            name = "export",
            sortOptions = false,
            description = "Writes a row for each card: uid, serial, profile, status, time, and more.")
    static final class Export extends StationCommand {
        @Option(
                names = "--format",
                paramLabel = "csv|xlsx|json",
                description =
                        "Default: by the ending of --out, or else csv. For a spreadsheet take xlsx, which keeps UIDs as text.")
        private @Nullable TableFormat format;

        @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
        private @Nullable Path file;

        @Option(names = "--batch", paramLabel = "ID", description = "Only this batch's cards.")
        private @Nullable String batch;

        @Option(names = "--status", paramLabel = "S", description = "Only encoded, rejected or interrupted cards.")
        private @Nullable CardStatus status;

        @Option(
                names = "--from",
                paramLabel = "YYYY-MM-DD",
                description = "Only from this day on, in this computer's time zone.")
        private @Nullable LocalDate from;

        @Option(names = "--to", paramLabel = "YYYY-MM-DD", description = "Only up to and including this day.")
        private @Nullable LocalDate to;

        @Option(names = "--profile", paramLabel = "NAME", description = "Only this profile's cards.")
        private @Nullable String profile;

        @Option(names = "--uid", paramLabel = "HEX", description = "Only this card.")
        private @Nullable Uid uid;

        @Option(names = "--serial", paramLabel = "N", description = "Only the card with this serial.")
        private @Nullable Serial serial;

        @Override
        protected int run(Invocation invocation) throws IOException {
            CardQuery query = Results.days(
                    new CardQuery(profile, uid, serial, batch, status, null, null), from, to, ZoneId.systemDefault());
            TableFormat chosen = format != null
                    ? format
                    : Optional.ofNullable(file).flatMap(TableFormat::of).orElse(TableFormat.CSV);
            if (file == null
                    && chosen == TableFormat.XLSX
                    && invocation.terminal().showsOutput()) {
                throw badInput("A workbook cannot be shown here. Name a file with --out.");
            }
            Results results = new Results(invocation.station());
            Actor actor = invocation.actor();
            if (batch != null) {
                results.batch(actor, batch);
            }
            if (file == null) {
                OutputStream out =
                        new BufferedOutputStream(invocation.terminal().out(), 1 << 16);
                results.export(actor, query, chosen, out, (done, total) -> invocation.requireNotStopped());
                out.flush();
            } else {
                long cards = results.export(actor, query, chosen, file, invocation.progress("Exporting"));
                invocation.terminal().say("Cards written to " + file + ": " + cards);
            }
            return DONE;
        }
    }
}
