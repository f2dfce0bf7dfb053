package org.cardwright.station.window.kit;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Asks something in the background every few seconds, such as which readers are plugged in, and passes on changes. */
public final class Poller<T> {
    private static final Duration PERIOD = Duration.ofSeconds(3);

    private final Tasks tasks;
    private final Callable<T> question;
    private final Consumer<T> changed;
    private final Ticker ticker = new Ticker(PERIOD, this::ask);
    private @Nullable T last;
    private boolean asking;

    public Poller(Workspace workspace, Callable<T> question, Consumer<T> changed) {
        this(workspace.tasks(), question, changed);
    }

    public Poller(Tasks tasks, Callable<T> question, Consumer<T> changed) {
        this.tasks = tasks;
        this.question = question;
        this.changed = changed;
    }

    /** Also asks at once. A failure is shown, and ends the polling until the next start. */
    public void start() {
        ticker.start();
    }

    public void stop() {
        ticker.stop();
    }

    private void ask() {
        if (asking) {
            return;
        }
        asking = true;
        tasks.run(question, this::answered, problem -> {
            asking = false;
            stop();
            tasks.fail(problem);
        });
    }

    private void answered(T answer) {
        asking = false;
        if (!answer.equals(last)) {
            last = answer;
            changed.accept(answer);
        }
    }
}
