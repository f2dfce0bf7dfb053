package org.cardwright.engine.order;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.journal.ledger.Ledger;

/** Checks an order against the cards that this station has begun before. */
public final class EarlierBatches {
    private static final Texts TEXTS = Texts.of(EarlierBatches.class);

    /** Two lookups for an order's row cost about as much as reading this many stored cards in a row. */
    private static final int SCANNED_PER_LOOKUP = 8;

    private final String batch;
    private final boolean resuming;
    private final Problems problems;

    private EarlierBatches(Order order, String batch, boolean resuming) {

        this.batch = batch;
        this.resuming = resuming;
        problems = new Problems(order.name());
    }

    /**
     * Refuses a serial that another batch used, and a card that has another serial. An unfinished card may be ordered
     * again with its own UID and serial.
     *
     * @throws OrderRefusal with the rows at fault
     */
    public static void check(Order order, String profile, Ledger ledger, Progress progress) {
        String batch = order.batchId(profile);
        EarlierBatches check =
                new EarlierBatches(order, batch, ledger.queries().batch(batch).isPresent());
        long stored = ledger.queries().count(CardQuery.ALL);
        if (stored > (long) SCANNED_PER_LOOKUP * order.size()) {
            order.rows().forEach(row -> {
                progress.report(row.index(), order.size());
                ledger.card(profile, row.serial()).ifPresent(card -> check.serial(row, card));
                row.uid().flatMap(uid -> ledger.card(profile, uid)).ifPresent(card -> check.uid(row, card));
            });
        } else {
            AtomicLong done = new AtomicLong();
            ledger.queries().forEach(CardQuery.ALL.withProfile(profile), card -> {
                progress.report(done.getAndIncrement(), stored);
                card.serial().flatMap(order::find).ifPresent(row -> check.serial(row, card));
                order.find(card.uid()).ifPresent(row -> check.uid(row, card));
            });
        }
        check.problems.refuseIfAny();
    }

    /** For a person who checks an order without starting it: reads it, checks it, and returns it. */
    public static Order check(Actor actor, Supplier<Order> read, String profile, Ledger ledger, Progress progress) {
        actor.require(Role.OPERATOR, Role.OFFICER);
        Order order = read.get();
        check(order, profile, ledger, progress);
        return order;
    }

    private void serial(OrderRow row, CardRecord holder) {
        boolean sameCard = row.uid().equals(Optional.of(holder.uid()));
        if (!holder.batch().equals(batch) && !(sameCard && (resuming || holder.status() != CardStatus.ENCODED))) {
            problems.add(
                    row.sourceRow(),
                    "serial",
                    TEXTS.get(
                            "serial.used",
                            row.serial(),
                            holder.batch().isEmpty() ? "-" : holder.batch(),
                            holder.uid()));
        }
    }

    private void uid(OrderRow row, CardRecord card) {
        card.serial()
                .filter(serial -> !serial.equals(row.serial()))
                .ifPresent(serial -> problems.add(row.sourceRow(), "uid", TEXTS.get("uid.used", card.uid(), serial)));
    }
}
