package org.cardwright.engine.remote;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.station.Station;
import org.jspecify.annotations.Nullable;

/** Joins machines' heads to whichever batch is running. Thread-safe. */
public final class RemoteHeads implements AutoCloseable {
    /** A head that takes longer than this to bring an answer counts as a pulled card. */
    public static final Duration SILENCE = Duration.ofSeconds(10);

    private static final Texts TEXTS = Texts.of(RemoteHeads.class);
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._-]{1,64}");

    /** A request is kept for this long at most before it is told to wait. */
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    /** So many of a head's visits are remembered, so that a late repeat cannot pass for a new card. */
    private static final int VISITS_KEPT = 16;

    private final Batches batches;
    private final Duration silence;
    private final Consumer<Outcome> onOutcome;
    private final Map<String, List<RemoteVisit>> visits = new HashMap<>();
    private final Map<String, RemoteHead> attached = new HashMap<>();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "remote heads"));
    private @Nullable Line line;

    public RemoteHeads(Station station, Duration silence, Consumer<Outcome> onOutcome) {
        this.batches = Batches.of(station);
        this.silence = silence;
        this.onOutcome = onOutcome;
        long half = TIMEOUT.toMillis() / 2;
        var unused = timer.scheduleWithFixedDelay(
                () -> remembered().forEach(RemoteVisit::tick), half, half, TimeUnit.MILLISECONDS);
    }

    /**
     * A card has arrived on a head.
     *
     * @param visit the machine's own name for this visit, new for each
     * @param then is given the head's next instruction once, on whichever thread has it, and must not wait
     */
    public void announce(Actor machine, String head, String visit, byte[] atr, Consumer<Instruction> then) {
        begin(readerName(machine, head), requireName(visit), atr).next(0, new byte[0], then);
    }

    /** The card's answer to a step; empty after a reset, and null if the card has gone. */
    public void answer(
            Actor machine, String head, String visit, int step, byte @Nullable [] reply, Consumer<Instruction> then) {
        find(readerName(machine, head), requireName(visit))
                .orElseThrow(() -> TEXTS.notReady("visit.unknown", visit, head))
                .next(step, reply, then);
    }

    /** No answer can come any more, so the cards in hand count as pulled at once. */
    @Override
    public void close() {
        timer.shutdownNow();
        remembered().forEach(RemoteVisit::lose);
    }

    private synchronized List<RemoteVisit> remembered() {
        return visits.values().stream().flatMap(List::stream).toList();
    }

    private synchronized RemoteVisit begin(String reader, String id, byte[] atr) {
        Optional<RemoteVisit> repeated = find(reader, id);
        if (repeated.isPresent()) {
            return repeated.get();
        }
        RemoteHead head = headOnRunningLine(reader);
        RemoteVisit visit = new RemoteVisit(id, atr, silence);
        List<RemoteVisit> kept = visits.computeIfAbsent(reader, unused -> new ArrayList<>());
        kept.add(0, visit);
        if (kept.size() > VISITS_KEPT) {
            kept.remove(VISITS_KEPT).dismiss();
        }
        head.offer(visit);
        return visit;
    }

    private synchronized Optional<RemoteVisit> find(String reader, String id) {
        for (RemoteVisit visit : visits.getOrDefault(reader, List.of())) {
            if (visit.id().equals(id)) {
                return Optional.of(visit);
            }
        }
        return Optional.empty();
    }

    private RemoteHead headOnRunningLine(String reader) {
        Line running = batches.running().orElseThrow(() -> TEXTS.notReady("batch.none"));
        if (!running.admitsMachines()) {
            throw TEXTS.notReady("batch.notForMachines");
        }
        if (!running.equals(line)) {
            line = running;
            visits.keySet().retainAll(attached.keySet());
            attached.clear();
        }
        return attached.computeIfAbsent(reader, name -> {
            RemoteHead head = new RemoteHead(name);
            running.attach(List.of(head), onOutcome.andThen(head::tell));
            return head;
        });
    }

    private static String readerName(Actor machine, String head) {
        machine.require(Role.OPERATOR);
        return machine.name() + "/" + requireName(head);
    }

    /** Refuses what cannot be the name of a machine, a head or a visit. */
    public static String requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw TEXTS.badInput("name.unfit");
        }
        return name;
    }
}
