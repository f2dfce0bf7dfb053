package org.cardwright.station.window.kit;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ProgressBar;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs work off the JavaFX thread and hands its result back on it. A failure always reaches the person, in words. */
public final class Tasks {
    private static final Logger LOG = LoggerFactory.getLogger(Tasks.class);
    private static final Texts TEXTS = Texts.of(Tasks.class);
    private static final AtomicInteger RUNNING = new AtomicInteger();

    private final Dialogs dialogs;

    public Tasks(Dialogs dialogs) {
        this.dialogs = dialogs;
    }

    /** Short work. A failure opens a dialog. */
    public <T> void run(Callable<T> work, Consumer<T> done) {
        run(work, done, dialogs::error);
    }

    /** Short work with no result. A failure opens a dialog. */
    public void act(Runnable work, Runnable done) {
        run(Executors.callable(work, true), unused -> done.run());
    }

    /** Short work whose failure the caller shows, as in {@link Banner#fail}. */
    public <T> void run(Callable<T> work, Consumer<T> done, Consumer<Message> failed) {
        start(work, done, failed, () -> {});
    }

    /** Long work, behind a dialog with a bar and a Stop button. */
    public <T> void runLong(Message title, Function<Progress, T> work, Consumer<T> done) {
        AtomicBoolean stopped = new AtomicBoolean();
        AtomicReference<Double> fraction = new AtomicReference<>(ProgressBar.INDETERMINATE_PROGRESS);
        ProgressBar bar = new ProgressBar();
        Ticker ticker =
                new Ticker(Duration.ofMillis(100), () -> bar.setProgress(Objects.requireNonNull(fraction.get())));
        Runnable dismiss = dialogs.progress(title, bar, () -> stopped.set(true));
        Progress progress = (finished, total) -> {
            fraction.set(total > 0 ? (double) finished / total : ProgressBar.INDETERMINATE_PROGRESS);
            if (stopped.get()) {
                throw new CancellationException();
            }
        };
        ticker.start();
        start(() -> work.apply(progress), done, dialogs::error, () -> {
            ticker.stop();
            dismiss.run();
        });
    }

    /**
     * Submits a form: its buttons are disabled meanwhile, and a refusal goes to its banner.
     *
     * @param prepare reads the fields, on the JavaFX thread, and returns the work to do in the background
     */
    public static <T> void submit(Node buttons, Banner problem, Supplier<Callable<T>> prepare, Consumer<T> done) {
        problem.clear();
        Node focused = buttons.getScene() == null ? null : buttons.getScene().getFocusOwner();
        try {
            Callable<T> work = prepare.get();
            buttons.setDisable(true);
            start(work, done, problem::fail, () -> {
                buttons.setDisable(false);
                if (focused != null) {
                    focused.requestFocus();
                }
            });
        } catch (Refusal e) {
            problem.fail(e.message());
        }
    }

    void fail(Message problem) {
        dialogs.error(problem);
    }

    /** Whether all work has ended and been handed back. */
    public static boolean idle() {
        return RUNNING.get() == 0;
    }

    /** What to tell the person. Anything unforeseen goes to the system log, with its stack. */
    public static Message explain(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal.message();
        }
        if (failure instanceof CardException card) {
            return card.message();
        }
        LOG.error("Unexpected failure", failure);
        return TEXTS.get("task.unexpected", failure.getClass().getSimpleName());
    }

    private static <T> void start(Callable<T> work, Consumer<T> done, Consumer<Message> failed, Runnable first) {
        RUNNING.incrementAndGet();
        Thread thread = new Thread(
                () -> {
                    Runnable outcome = attempt(work, done, failed);
                    Platform.runLater(() -> {
                        try {
                            first.run();
                            outcome.run();
                        } finally {
                            RUNNING.decrementAndGet();
                        }
                    });
                },
                "window-task");
        thread.setDaemon(true);
        thread.start();
    }

    private static <T> Runnable attempt(Callable<T> work, Consumer<T> done, Consumer<Message> failed) {
        try {
            T result = work.call();
            return () -> done.accept(result);
        } catch (CancellationException e) {
            return () -> {};
        } catch (Exception | LinkageError | OutOfMemoryError e) {
            Message problem = explain(e);
            return () -> failed.accept(problem);
        }
    }
}
