package org.cardwright.engine.line;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.cardwright.common.Actor;
import org.cardwright.common.Closer;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.Clearance;
import org.cardwright.engine.encoding.Clearance.Seat;
import org.cardwright.engine.encoding.Clearance.Supply;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.line.internal.Issuing;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.sealing.CardSealer;
import org.cardwright.journal.ledger.Ledger;
import org.cardwright.profiles.BoundProfile;

/** Assembles what a cleared batch needs to encode cards: its encoder, its sealer and its keys. */
final class LineContexts {
    private final Function<BatchContext, Encoder> encoders;
    private final Function<BoundProfile, CardSealer> sealers;
    private final Optional<Issuing> issuing;
    private final LongSupplier vaultCalls;
    private final Ledger ledger;
    private final Clock clock;

    LineContexts(
            Function<BatchContext, Encoder> encoders,
            Function<BoundProfile, CardSealer> sealers,
            Optional<Issuing> issuing,
            LongSupplier vaultCalls,
            Ledger ledger,
            Clock clock) {
        this.encoders = encoders;
        this.sealers = sealers;
        this.issuing = issuing;
        this.vaultCalls = vaultCalls;
        this.ledger = ledger;
        this.clock = clock;
    }

    /** Adds all that must be closed to {@code parts}, the clearance first. */
    LineContext create(Actor actor, BatchRequest request, BatchChecks.Cleared cleared, Closer parts) {
        Clearance clearance = parts.add(cleared.clearance());
        SerialAllocator allocator = cleared.allocator();
        Order order = request.order();
        clearance
                .spent()
                .forEach((serial, status) -> allocator.mark(order.find(serial).orElseThrow(), status));
        BoundProfile profile = clearance.profile();
        CardSealer sealer = sealers.apply(profile);
        Encoder encoder =
                parts.add(encoders.apply(new BatchContext(profile, actor, request.second(), request.masterKeys())));
        KeyPrefetcher prefetcher = parts.add(new KeyPrefetcher(
                order, allocator, cards -> fetchKeys(clearance, cards, encoder, request.vaultCallDelay())));
        prefetcher.fetchFirstBlock();
        return new LineContext(
                request.batchId(),
                actor.name(),
                profile,
                issuing.filter(desk -> desk.appliesTo(order))
                        .map(desk -> desk.after(encoder, actor, profile))
                        .orElse(encoder),
                sealer,
                clearance,
                allocator,
                prefetcher,
                ledger,
                clock);
    }

    private List<Supply> fetchKeys(Clearance clearance, List<Seat> cards, Encoder encoder, Duration vaultCallDelay) {
        if (vaultCallDelay.isZero()) {
            return clearance.supply(cards, encoder.needsCardKeys());
        }
        long before = vaultCalls.getAsLong();
        List<Supply> keys = clearance.supply(cards, encoder.needsCardKeys());
        LockSupport.parkNanos(vaultCallDelay.toNanos() * (vaultCalls.getAsLong() - before));
        return keys;
    }
}
