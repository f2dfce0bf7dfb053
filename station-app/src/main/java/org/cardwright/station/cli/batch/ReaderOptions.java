package org.cardwright.station.cli.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Timing;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.ceremony.CeremonyConsole;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a batch's cards come from. Declare it as {@code @ArgGroup(multiplicity = "1")}. */
final class ReaderOptions {
    @Option(
            names = "--reader",
            paramLabel = "NAME",
            arity = "1..*",
            description = "The readers to use, each by its name or a part of it.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--simulate",
            paramLabel = "N",
            description = "Feeds N simulated readers with a card for each row. Rehearsal only.")
    private @Nullable Integer simulated;

    @Option(names = "--line-api", description = "Serves the line API, for a machine's heads to bring the cards.")
    private boolean lineApi;

    /** Runs the batch to its end, says how it went, and returns the exit code. */
    int run(Invocation invocation, BatchRequest request, Timing timing) {
        Station station = invocation.station();
        List<String> readers = resolve(station, timing);
        BatchWatch watch = new BatchWatch(invocation);
        return withLine(invocation, request.withMachine(lineApi), timing, line -> {
            if (simulated != null) {
                SimulatedFeed.attach(station, line, simulated, timing, card -> Fault.NONE, watch::tell);
            } else if (lineApi) {
                invocation.closeLater(new ListenOptions().serve(invocation, watch::tell));
            } else {
                line.attach(readers.stream().map(PcscReaders::open).toList(), watch::tell);
            }
            LineStatus status = watch.follow(line);
            invocation.terminal().say(BatchWatch.summary(status, station.isRehearsal()));
            new Grants(station).reminders(status.batch()).forEach(invocation.terminal()::note);
            return BatchWatch.exitCode(status);
        });
    }

    /** Starts the batch for this work and closes it afterwards; for SAMs, inside the ceremony that lends their keys. */
    static <T> T withLine(Invocation invocation, BatchRequest request, Timing timing, Function<Line, T> work) {
        Actor actor = invocation.actor();
        BatchRequest timed = request.withVaultCallDelay(timing.vaultCall());
        BatchRequest whole =
                request.profile().chip().isSam() && request.second().isEmpty()
                        ? timed.withSecond(invocation.second())
                        : timed;
        Station station = invocation.unlockedStation();
        StationSams.of(station).useTiming(timing);
        Batches batches = Batches.of(station);
        Progress progress = invocation.progress("Preparing");
        List<T> results = new ArrayList<>();
        Consumer<BatchRequest> run = ready -> {
            try (Line line = batches.start(actor, ready, progress)) {
                results.add(work.apply(line));
            }
        };
        batches.keyRelease(actor, whole, progress, run)
                .ifPresentOrElse(release -> CeremonyConsole.release(invocation, release), () -> run.accept(whole));
        return results.get(0);
    }

    private List<String> resolve(Station station, Timing timing) {
        if (simulated != null) {
            SimulatedFeed.requirePossible(station, simulated);
            return List.of();
        }
        if (timing != Timing.NONE) {
            throw new Refusal(
                    Refusal.Kind.BAD_INPUT, Message.verbatim("--timing models simulated cards. It needs --simulate."));
        }
        return names.stream()
                .map(name -> AttachedReaders.resolve(station.home(), name))
                .distinct()
                .toList();
    }
}
