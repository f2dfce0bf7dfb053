package org.cardwright.station.window.line;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import javafx.application.Platform;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.ReaderNames;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.rehearsal.PracticeFeed;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.ApplicationContext;
import org.cardwright.station.window.kit.Ongoing;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Ticker;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;

/** Follows the station's line for as long as the window is open, so that its throughput and its sounds go on behind the lock. */
final class LineWatch implements Ongoing {
    static final Duration PERIOD = Duration.ofMillis(100);
    private static final Texts TEXTS = Texts.of(LineWatch.class);

    private final Chime chime = new Chime();
    private final Ticker ticker = new Ticker(PERIOD, this::poll);
    private final ApplicationContext context;
    private @Nullable Batches batches;
    private @Nullable Line seen;
    private Optional<Run> run = Optional.empty();

    private LineWatch(ApplicationContext context) {
        this.context = context;
        Station station = context.station();
        context.tasks().run(() -> Batches.of(station), found -> {
            batches = found;
            seen = found.latest()
                    .filter(line -> line.status().state().hasEnded())
                    .orElse(null);
            ticker.start();
        });
    }

    static LineWatch of(Workspace workspace) {
        return workspace.shared(LineWatch.class, () -> new LineWatch(workspace.context()));
    }

    /** The running batch, or the one that has ended and is still on show. */
    Optional<Run> run() {
        return run;
    }

    /** Says that this window started the line, on these simulated readers. */
    void started(Line line, Optional<PracticeFeed> practice) {
        poll();
        run.filter(current -> current.line().equals(line)).ifPresent(current -> current.practiseWith(practice));
    }

    void dismiss() {
        run = Optional.empty();
    }

    @Override
    public Optional<Screen> whileLocked() {
        return unended().map(current -> new RunView(current, null));
    }

    @Override
    public Optional<Message> leavingWarning() {
        return unended().map(current -> TEXTS.get("line.leaving"));
    }

    @Override
    public void close() {
        Platform.runLater(ticker::stop);
        chime.close();
    }

    private Optional<Run> unended() {
        return run.filter(current -> !current.status().state().hasEnded());
    }

    private void poll() {
        Line latest = batches == null ? null : batches.latest().orElse(null);
        if (latest != null && !latest.equals(seen)) {
            seen = latest;
            Run started = new Run(latest);
            run = Optional.of(started);
            Home home = context.station().home();
            context.tasks().run(() -> ReaderNames.load(home), started::nameReaders);
            if (started.status().state().hasEnded()) {
                askWhatIsOwed(started);
            }
        }
        unended().ifPresent(this::follow);
    }

    private void follow(Run current) {
        current.poll().filter(sound -> context.appearance().sound()).ifPresent(chime::play);
        if (current.status().state().hasEnded()) {
            askWhatIsOwed(current);
        }
    }

    private void askWhatIsOwed(Run ended) {
        Grants grants = new Grants(context.station());
        String batch = ended.status().batch();
        Callable<List<Message>> owed = () -> {
            // The last results are sent as the line winds up.
            ended.line().close();
            return grants.reminders(batch);
        };
        context.tasks().run(owed, ended::remind, problem -> ended.remind(List.of(problem)));
    }
}
