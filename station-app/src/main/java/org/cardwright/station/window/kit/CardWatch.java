package org.cardwright.station.window.kit;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.station.Station;

/** Reads each card that is laid on the chosen reader, with no click; a simulated card is read once, when chosen. */
public final class CardWatch<T> {
    private static final Texts TEXTS = Texts.of(CardWatch.class);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private final Station station;
    private final Function<CardLink, T> read;
    private final Consumer<T> done;
    private final Consumer<Message> failed;
    private volatile AtomicBoolean wanted = new AtomicBoolean();
    private final AtomicInteger stops = new AtomicInteger();

    /** {@code read} runs on the reader's thread, the other two on the JavaFX thread. */
    public CardWatch(Workspace workspace, Function<CardLink, T> read, Consumer<T> done, Consumer<Message> failed) {
        this.station = workspace.station();
        this.read = read;
        this.done = done;
        this.failed = failed;
    }

    /** Ends any earlier watch. */
    public void start(ReaderChooser chooser) {
        stop();
        AtomicBoolean stillWanted = new AtomicBoolean(true);
        wanted = stillWanted;
        Supplier<CardReader> chosen = chooser.chosen();
        Thread thread = new Thread(() -> watch(chosen, stillWanted), "card watch");
        thread.setDaemon(true);
        thread.start();
    }

    public void stop() {
        stops.incrementAndGet();
        wanted.set(false);
    }

    /**
     * Gives a way to work on the chosen reader's card in the background. The watch lets go of the reader meanwhile, and
     * afterwards reads the card again.
     */
    public <R> Function<Function<CardLink, R>, R> lend(ReaderChooser chooser) {
        Supplier<CardReader> chosen = chooser.chosen();
        return work -> {
            boolean watching = wanted.getAndSet(false);
            int stopsBefore = stops.get();
            try {
                return workOnCard(chosen, work);
            } finally {
                Platform.runLater(() -> {
                    if (watching && stops.get() == stopsBefore) {
                        start(chooser);
                    }
                });
            }
        };
    }

    private synchronized <R> R workOnCard(Supplier<CardReader> chosen, Function<CardLink, R> work) {
        try (CardReader reader = chosen.get()) {
            requireNotOnTheLine(reader);
            return work.apply(reader.awaitCard(TIMEOUT).orElseThrow(() -> TEXTS.notReady("reader.cardGone")));
        }
    }

    /** One watch at a time: a new one waits until the last has let go of its reader. */
    private synchronized void watch(Supplier<CardReader> chosen, AtomicBoolean stillWanted) {
        try (CardReader reader = chosen.get()) {
            while (stillWanted.get() && !reader.exhausted()) {
                requireNotOnTheLine(reader);
                Runnable outcome = nextCard(reader);
                Platform.runLater(() -> {
                    if (stillWanted.get()) {
                        outcome.run();
                    }
                });
            }
        } catch (RuntimeException e) {
            Message problem = Tasks.explain(e);
            Platform.runLater(() -> {
                if (stillWanted.get()) {
                    failed.accept(problem);
                }
            });
        }
    }

    private Runnable nextCard(CardReader reader) {
        Optional<CardLink> card = Optional.empty();
        try {
            card = reader.awaitCard(POLL);
            Optional<T> result = card.map(read);
            return () -> result.ifPresent(done);
        } catch (Refusal refusal) {
            LockSupport.parkNanos(POLL.toNanos());
            return () -> failed.accept(refusal.message());
        } finally {
            if (card.isPresent()) {
                reader.release();
            }
        }
    }

    private void requireNotOnTheLine(CardReader reader) {
        boolean busy =
                Batches.of(station)
                        .latest()
                        .map(Line::status)
                        .filter(status -> !status.state().hasEnded())
                        .stream()
                        .flatMap(status -> status.heads().stream())
                        .anyMatch(head -> head.reader().equals(reader.name()));
        if (busy) {
            throw TEXTS.notReady("reader.onTheLine");
        }
    }
}
