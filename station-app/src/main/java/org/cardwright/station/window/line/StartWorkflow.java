package org.cardwright.station.window.line;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.launch.internal.BatchLauncher;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.rehearsal.PracticeFeed;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.ceremonies.CeremonyRoom;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Workspace;

/** The steps after Start. A batch of SAMs first gets its second person, and runs inside the key release ceremony. */
final class StartWorkflow {
    private static final Texts TEXTS = Texts.of(StartWorkflow.class);

    private record Started(Line line, Optional<PracticeFeed> practice) {}

    private final Workspace workspace;
    private final Station station;
    private final Actor actor;
    private final LineWatch watch;
    private final ReadersPanel.Choice readers;

    StartWorkflow(Workspace workspace, LineWatch watch, ReadersPanel.Choice readers) {
        this.workspace = workspace;
        this.station = workspace.station();
        this.actor = workspace.actor();
        this.watch = watch;
        this.readers = readers;
    }

    void start(BatchRequest request) {
        if (request.profile().chip().isSam()) {
            workspace.signIn(
                    TEXTS.get("line.second"),
                    TEXTS.get("line.secondWhy"),
                    second -> release(request.withSecond(second).withMachine(readers.isMachines())));
        } else {
            startAtOnce(request);
        }
    }

    private void release(BatchRequest request) {
        prepare(
                progress -> Batches.of(station).keyRelease(actor, request, progress, this::runToItsEnd),
                needed -> needed.ifPresentOrElse(
                        release -> CeremonyRoom.release(workspace, release), () -> startAtOnce(request)));
    }

    private void startAtOnce(BatchRequest request) {
        prepare(progress -> begin(request, progress), started -> watch.started(started.line(), started.practice()));
    }

    /** Every order's first start ends in a wait for its grant, so what is merely not ready is not shown as a failure. */
    private <T> void prepare(Function<Progress, T> work, Consumer<T> done) {
        Function<Progress, Runnable> attempt = progress -> {
            try {
                T result = work.apply(progress);
                return () -> done.accept(result);
            } catch (Refusal refusal) {
                if (refusal.kind() != Refusal.Kind.NOT_READY) {
                    throw refusal;
                }
                return () ->
                        workspace.dialogs().show(TEXTS.get("line.notYet"), Banner.of(Tone.WARNING, refusal.message()));
            }
        };
        workspace.tasks().runLong(TEXTS.get("line.starting"), attempt, Runnable::run);
    }

    /** The ceremony wipes the keys when this returns. */
    private void runToItsEnd(BatchRequest request) {
        Started started = begin(request, Progress.NONE);
        Platform.runLater(() -> {
            watch.started(started.line(), started.practice());
            workspace.go(LineScreen.ENTRY.id());
        });
        try (Line line = started.line()) {
            while (!line.awaitEnd(Duration.ofMinutes(1))) {}
        }
        if (Ceremonies.of(station).current().isPresent()) {
            // The ceremony now takes the screen back, before anyone has seen how the batch ended.
            LineStatus end = started.line().status();
            Platform.runLater(() -> workspace.dialogs().show(TEXTS.get("line.samsEnded"), RunView.bannerOf(end)));
        }
    }

    private Started begin(BatchRequest request, Progress progress) {
        Optional<PracticeFeed> practice = readers.practiceFeed(request.profile().chip());
        Line line = BatchLauncher.of(station).launch(actor, request, readers.source(station, practice), progress);
        return new Started(line, practice);
    }
}
