package org.cardwright.engine.line;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.LineStatus.State;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.profiles.BoundProfile;

/** A batch that is running. The window, the command line and the line API all drive one of these. Thread-safe. */
public final class Line implements AutoCloseable {
    public static final int MAX_READERS = 256;

    private static final Texts TEXTS = Texts.of(Line.class);

    private final LineContext context;
    private final Order order;
    private final boolean admitsMachines;
    private final LineState lineState;
    private final List<Head> heads = new CopyOnWriteArrayList<>();
    private final CountDownLatch ended = new CountDownLatch(1);

    /** {@code onEnd} runs once the last card is done, and is told whether every row is settled. */
    Line(LineContext context, BatchRequest request, int rejectsBeforeStop, Consumer<Boolean> onEnd) {
        this.context = context;
        this.order = request.order();
        this.admitsMachines = request.admitsMachines();
        this.lineState = new LineState(context.allocator(), rejectsBeforeStop);
        new Thread(() -> supervise(onEnd), "line").start();
    }

    /** Sets these readers to work. The line closes them, and stops when the last has run out of cards. */
    public void attach(List<? extends CardReader> readers) {
        attach(readers, outcome -> {});
    }

    /** As {@link #attach(List)}; {@code onOutcome} is called on the reader's thread, just before a card is released. */
    public synchronized void attach(List<? extends CardReader> readers, Consumer<Outcome> onOutcome) {
        if (heads.size() + readers.size() > MAX_READERS) {
            throw TEXTS.badInput("readers.tooMany", MAX_READERS);
        }
        if (!lineState.headsJoin(readers.size())) {
            readers.forEach(CardReader::close);
            return;
        }
        for (CardReader reader : readers) {
            Head head = new Head(context, lineState, reader, onOutcome);
            heads.add(head);
            new Thread(head, "reader " + reader.name()).start();
        }
    }

    /** False for SAMs whose master keys were released for the station's own readers. */
    public boolean admitsMachines() {
        return admitsMachines;
    }

    /** Takes no new card until resumed. */
    public void pause() {
        lineState.pause();
    }

    public void resume() {
        lineState.resume();
    }

    /** Ends the line once the cards in progress are done. Does not wait. */
    public void stop() {
        lineState.stop();
    }

    /** False if the line is still at work after this long. */
    public boolean awaitEnd(Duration timeout) {
        try {
            return ended.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** Does no I/O, so it may be polled from any thread. */
    public LineStatus status() {
        List<HeadStatus> now = heads.stream().map(Head::status).toList();
        Optional<Message> hold = now.stream()
                .filter(head -> head.phase() == HeadStatus.Phase.HELD)
                .findFirst()
                .flatMap(HeadStatus::trouble);
        State state = shownState(hold.isPresent());
        Optional<Message> reason =
                switch (state) {
                    case HELD -> hold;
                    case HALTED -> Optional.of(TEXTS.get("line.halted", lineState.rejectsBeforeStop()));
                    case FAILED -> failure().map(Refusal::message);
                    case RUNNING, PAUSED, FINISHED, STOPPED -> Optional.empty();
                };
        return new LineStatus(
                context.batch(),
                context.profile().name(),
                state,
                reason,
                context.allocator().counts(),
                lineState.effort(),
                now,
                Stream.concat(context.clearance().warnings().stream(), context.encoder().warnings().stream())
                        .toList());
    }

    /** Why the line {@link State#FAILED}. */
    public Optional<Refusal> failure() {
        return lineState.failure();
    }

    public BoundProfile profile() {
        return context.profile();
    }

    public Order order() {
        return order;
    }

    /** The rows that are not encoded, each judged when the stream reaches it. */
    public Stream<OrderRow> unfinishedRows() {
        return IntStream.range(0, order.size())
                .filter(index -> !context.allocator().isEncoded(index))
                .mapToObj(order::row);
    }

    /** Stops, and waits for the cards in progress. */
    @Override
    public void close() {
        stop();
        while (!awaitEnd(Duration.ofSeconds(1))) {}
    }

    /** A line has not ended, to those who watch it, until its batch is closed and the journal sealed. */
    private State shownState(boolean held) {
        boolean closed = ended.getCount() == 0;
        State state = lineState.state();
        if (state.hasEnded()) {
            return closed ? state : State.RUNNING;
        }
        return state == State.RUNNING && held ? State.HELD : state;
    }

    private void supervise(Consumer<Boolean> onEnd) {
        try {
            lineState.awaitReadersDone();
            onEnd.accept(lineState.state() == State.FINISHED);
        } catch (Refusal refusal) {
            lineState.fail(refusal);
        } catch (InterruptedException e) {
            lineState.stop();
        } finally {
            ended.countDown();
        }
    }
}
