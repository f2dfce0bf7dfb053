package org.cardwright.engine.desk.shift;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.model.Receipt.Outcome;
import org.cardwright.engine.desk.records.DeskJournal;
import org.cardwright.engine.desk.shift.Shift.Row;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Entry;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.Ledger;

/** Totals and receipts. They are read from the journal each time, so they cannot disagree with it. */
public final class Shifts {
    private static final Texts TEXTS = Texts.of(Shifts.class);
    private static final String CLOSED = "desk.shift-closed";

    private final Ledger ledger;
    private final Clock clock;
    private final DeskJournal journal;

    public Shifts(Station station) {
        ledger = station.ledger();
        clock = station.clock();
        journal = DeskJournal.of(station);
    }

    public Shift current(Actor actor) {
        require(actor);
        return total(lastClosing(), Optional.empty());
    }

    /** An action that is in doubt now counts in the shift in which it ends. */
    public Shift close(Actor actor) {
        actor.require(Role.DESK_AGENT);
        Optional<Entry> before = lastClosing();
        Entry closing =
                ledger.journal().append(CLOSED, actor.name(), Map.of("shift", Long.toString(numberAfter(before))));
        return total(before, Optional.of(closing));
    }

    public Shift closed(Actor actor, long number) {
        require(actor);
        List<Entry> closings = new ArrayList<>();
        ledger.queries().forEachEntry(CLOSED, Position.START, closings::add);
        if (number < 1 || number > closings.size()) {
            throw TEXTS.badInput("shift.unknown", number, closings.size());
        }
        int index = (int) number - 1;
        return total(
                index == 0 ? Optional.empty() : Optional.of(closings.get(index - 1)), Optional.of(closings.get(index)));
    }

    public Receipt receipt(Actor actor, long number) {
        require(actor);
        return journal.receipt(number, after(lastClosing()))
                .or(() -> journal.receipt(number, Position.START))
                .orElseThrow(() -> TEXTS.badInput("receipt.unknown", number));
    }

    private Shift total(Optional<Entry> before, Optional<Entry> closing) {
        long last = closing.map(Entry::sequence).orElse(Long.MAX_VALUE);
        Map<Row, Row> rows = new TreeMap<>(
                Comparator.comparing(Row::profile).thenComparing(Row::agent).thenComparing(Row::action));
        AtomicLong cancelled = new AtomicLong();
        journal.forEachEnding(after(before), ending -> {
            Operation operation = ending.receipt().operation();
            if (operation.factory() || ending.position().sequence() > last) {
                return;
            }
            if (ending.receipt().outcome() == Outcome.CANCELLED) {
                cancelled.incrementAndGet();
            } else {
                Row row = new Row(operation.profile(), operation.agent(), operation.action(), 1, operation.cash());
                rows.merge(
                        row,
                        row,
                        (a, b) -> new Row(
                                a.profile(), a.agent(), a.action(), a.count() + b.count(), a.cash() + b.cash()));
            }
        });
        Instant until = closing.map(Entry::time).orElseGet(clock::instant);
        List<Operation> inDoubt = journal.inDoubt().stream()
                .filter(operation -> !operation.factory()
                        && (closing.isEmpty() || operation.time().isBefore(until.plusMillis(1))))
                .toList();
        return new Shift(
                numberAfter(before),
                before.map(Entry::time),
                until,
                closing.isPresent(),
                List.copyOf(rows.values()),
                cancelled.get(),
                inDoubt);
    }

    private Optional<Entry> lastClosing() {
        return ledger.queries().latest(CLOSED);
    }

    private static Position after(Optional<Entry> closing) {
        return closing.map(Entry::position).orElse(Position.START);
    }

    private static long numberAfter(Optional<Entry> closing) {
        return closing.map(entry -> Long.parseLong(entry.field("shift"))).orElse(0L) + 1;
    }

    private static void require(Actor actor) {
        actor.require(Role.DESK_AGENT, Role.OFFICER, Role.AUDITOR);
    }
}
