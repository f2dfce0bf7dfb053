package org.cardwright.engine.launch.internal;

import java.util.function.Consumer;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.station.Station;

/** Starts a batch on its readers, for the window, the command line and the line API. */
public final class BatchLauncher {
    private final Batches batches;

    private BatchLauncher(Batches batches) {
        this.batches = batches;
    }

    public static BatchLauncher of(Station station) {
        return new BatchLauncher(Batches.of(station));
    }

    /** Returns the running line. If the readers cannot be attached it is closed, or it would block every later batch. */
    public Line launch(Actor actor, BatchRequest request, CardSource cards, Progress progress) {
        Line line = batches.start(actor, request, progress);
        try {
            cards.attachTo(line);
            return line;
        } catch (RuntimeException | Error e) {
            line.close();
            throw e;
        }
    }

    /** Launches the batch, and closes its line when {@code follow} returns or fails. */
    public void run(Actor actor, BatchRequest request, CardSource cards, Progress progress, Consumer<Line> follow) {
        try (Line line = launch(actor, request, cards, progress)) {
            follow.accept(line);
        }
    }
}
