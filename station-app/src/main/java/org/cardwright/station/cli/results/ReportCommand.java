package org.cardwright.station.cli.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.cardwright.common.Actor;
import org.cardwright.engine.report.BatchReport;
import org.cardwright.engine.results.Results;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code results report}. */
@Command(
        name = "report",
        description = "Writes a batch's report as a PDF: counts, reject reasons and the journal's seal.",
        sortOptions = false)
final class ReportCommand extends StationCommand {
    @Option(names = "--batch", paramLabel = "ID", description = "As \"batch list\" shows it. Default: the latest.")
    private @Nullable String batch;

    @Option(names = "--out", paramLabel = "FILE", description = "Where to write it. Default: the batch's id with .pdf.")
    private @Nullable Path out;

    @Option(names = "--language", paramLabel = "en|es|pt", description = "The report's language. Default: en.")
    private String language = "en";

    @Override
    protected int run(Invocation invocation) {
        if (!List.of("en", "es", "pt").contains(language)) {
            throw badInput("--language takes en, es or pt.");
        }
        Actor actor = invocation.actor();
        String id = batch != null
                ? batch
                : new Results(invocation.station())
                        .queries(actor).batches().stream()
                                .findFirst()
                                .orElseThrow(
                                        () -> badInput("No batch has run here yet, so there is nothing to report."))
                                .id();
        Path file = out != null ? out : Path.of(id + ".pdf");
        new BatchReport(invocation.unlockedStation()).save(actor, id, Locale.forLanguageTag(language), file);
        invocation.terminal().say("Wrote the report of batch " + id + " to " + file + ".");
        return DONE;
    }
}
