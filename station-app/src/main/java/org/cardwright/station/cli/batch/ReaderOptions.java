package org.cardwright.station.cli.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.launch.internal.BatchLauncher;
import org.cardwright.engine.launch.internal.CardSource;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.station.Station;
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
        BatchWatch watch = new BatchWatch(invocation);
        CardSource cards = source(invocation, timing, watch::tell);
        return withLine(invocation, request.withMachine(lineApi), cards, timing, line -> {
            LineStatus status = watch.follow(line);
            invocation.terminal().say(BatchWatch.summary(status, station.isRehearsal()));
            new Grants(station).reminders(status.batch()).forEach(invocation.terminal()::note);
            return BatchWatch.exitCode(status);
        });
    }

    /** Starts the batch for this work and closes it afterwards; for SAMs, inside the ceremony that releases keys. */
    static <T> T withLine(
            Invocation invocation, BatchRequest request, CardSource cards, Timing timing, Function<Line, T> work) {
        Actor actor = invocation.actor();
        BatchRequest timed = request.withVaultCallDelay(timing.vaultCall());
        BatchRequest whole =
                request.profile().chip().isSam() && request.second().isEmpty()
                        ? timed.withSecond(invocation.second())
                        : timed;
        Station station = invocation.unlockedStation();
        StationSams.of(station).useTiming(timing);
        BatchLauncher launcher = BatchLauncher.of(station);
        Progress progress = invocation.progress("Preparing");
        List<T> results = new ArrayList<>();
        Consumer<BatchRequest> run =
                ready -> launcher.run(actor, ready, cards, progress, line -> results.add(work.apply(line)));
        Batches.of(station)
                .keyRelease(actor, whole, progress, run)
                .ifPresentOrElse(release -> CeremonyConsole.release(invocation, release), () -> run.accept(whole));
        return results.get(0);
    }

    private CardSource source(Invocation invocation, Timing timing, Consumer<Outcome> onOutcome) {
        if (simulated != null) {
            return CardSource.simulators(invocation.station(), simulated, timing, onOutcome);
        }
        if (timing != Timing.NONE) {
            throw new Refusal(
                    Refusal.Kind.BAD_INPUT, Message.verbatim("--timing models simulated cards. It needs --simulate."));
        }
        if (lineApi) {
            return line -> invocation.closeLater(new ListenOptions().serve(invocation, onOutcome));
        }
        return CardSource.readersNamed(invocation.station().home(), names, onOutcome);
    }
}
