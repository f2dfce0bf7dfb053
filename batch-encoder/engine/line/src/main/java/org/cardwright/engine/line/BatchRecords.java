package org.cardwright.engine.line;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;
import org.cardwright.common.internal.DualControl;
import org.cardwright.engine.line.internal.Issuing;
import org.cardwright.engine.order.EarlierBatches;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;

/** What the journal and the home keep of each batch: it is opened, read again and closed here. */
final class BatchRecords {
    private static final Texts TEXTS = Texts.of(BatchRecords.class);
    private static final String ISSUES = "issues";

    private final Ledger ledger;
    private final StationProfiles profiles;
    private final KeptOrders kept;
    private final Optional<Issuing> issuing;

    BatchRecords(Ledger ledger, StationProfiles profiles, KeptOrders kept, Optional<Issuing> issuing) {
        this.ledger = ledger;
        this.profiles = profiles;
        this.kept = kept;
        this.issuing = issuing;
    }

    List<Batch> unfinished() {
        return ledger.queries().unfinishedBatches();
    }

    /** Refuses an order that repeats a UID or a serial of an earlier batch. */
    void checkAgainstEarlier(Order order, Profile profile, Progress progress) {
        EarlierBatches.check(order, profile.name(), ledger, progress);
    }

    /** Gives the allocator the cards of the batch's earlier runs, and returns the profile under which it continues. */
    BoundProfile restore(String batchId, SerialAllocator allocator, BoundProfile current, Progress progress) {
        Optional<Batch> earlier = ledger.queries().batch(batchId);
        if (earlier.isEmpty()) {
            return current;
        }
        Batch batch = earlier.get();
        AtomicLong read = new AtomicLong();
        AtomicBoolean halfWritten = new AtomicBoolean();
        ledger.queries().forEach(CardQuery.ALL.withBatch(batch.id()), card -> {
            progress.report(read.getAndIncrement(), batch.size());
            allocator.restore(card, batch.closed().isPresent());
            if (card.serial().isPresent() && card.status() != CardStatus.ENCODED) {
                halfWritten.set(true);
            }
        });
        return halfWritten.get() ? BatchTerms.continuing(batch, current) : current;
    }

    BatchRequest reload(String batchId, Progress progress) {
        Batch batch = requireUnfinished(batchId);
        Profile profile = kept.profile(batch);
        BoundProfile bound = profiles.bind(profile);
        OrderRules rules =
                batch.facts().containsKey(ISSUES) ? issuing.orElseThrow().rules(bound) : OrderRules.of(bound);
        return BatchRequest.of(profile, Order.readKept(kept.orderFile(batch.id()), rules, progress));
    }

    void open(Actor actor, BatchRequest request, BoundProfile profile) {
        Profile source = request.profile();
        if (!Profiles.builtInNames().contains(source.name()) && !profiles.has(source)) {
            // Only a rehearsal gets here. It keeps the profile so that these cards can be decoded later.
            ledger.journal().append(StationProfiles.INSTALLED, actor.name(), StationProfiles.fieldsOf(source));
            profiles.install(source);
        }
        kept.keep(request);
        profiles.rememberTried(request.profile());
        Map<String, String> facts = BatchTerms.of(profile);
        request.second()
                .ifPresent(
                        second -> facts.putAll(Map.of(DualControl.APPROVER, second.name(), "second", second.name())));
        Order order = request.order();
        if (issuing.filter(desk -> desk.appliesTo(order)).isPresent()) {
            facts.put(ISSUES, "true");
        }
        String name =
                ledger.queries().batch(request.batchId()).map(Batch::order).orElse(order.name());
        ledger.openBatch(actor.name(), request.batchId(), source.name(), name, order.size(), facts);
    }

    void close(Actor actor, String batchId) {
        ledger.closeBatch(actor.name(), batchId);
        kept.forget(batchId);
    }

    Batch requireUnfinished(String batchId) {
        return ledger.queries()
                .batch(batchId)
                .filter(batch -> batch.closed().isEmpty())
                .orElseThrow(() -> TEXTS.badInput("batch.unknown", batchId));
    }
}
