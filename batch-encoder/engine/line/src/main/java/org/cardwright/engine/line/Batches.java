package org.cardwright.engine.line;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cardwright.ceremony.plan.KeyRelease;
import org.cardwright.common.Actor;
import org.cardwright.common.Closer;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.internal.DualControl;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.chips.Chips;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.Clearance;
import org.cardwright.engine.encoding.Clearance.Seat;
import org.cardwright.engine.encoding.Clearance.Supply;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.line.internal.Issuing;
import org.cardwright.engine.order.EarlierBatches;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.sam.SamBatches;
import org.cardwright.engine.sealing.CardSealer;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.jspecify.annotations.Nullable;

/** Starts, resumes and gives up a station's batches. One runs at a time. */
public final class Batches implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(Batches.class);
    private static final String ISSUES = "issues";

    private final Station station;
    private final KeptOrders kept;
    private final Optional<Issuing> issuing = Issuing.provided();
    private volatile @Nullable Line latest;

    private Batches(Station station) {
        this.station = station;
        this.kept = new KeptOrders(station.home());
    }

    public static Batches of(Station station) {
        return station.service(Batches.class, Batches::new);
    }

    /** The running line, or else the one that ended last. */
    public Optional<Line> latest() {
        return Optional.ofNullable(latest);
    }

    public Optional<Line> running() {
        return latest().filter(line -> !line.status().state().hasEnded());
    }

    /** Reads an order's file, and checks it against the profile and this station's earlier batches. */
    public Order readOrder(Profile profile, Path file, OrderRules rules, Progress progress) {
        Order order = Order.read(file, rules, progress);
        EarlierBatches.check(order, profile.name(), station.ledger(), progress);
        return order;
    }

    /** What the order's first card will hold. Where the order names no UIDs, zeros stand for the card's. */
    public CardView preview(BatchRequest request) {
        OrderRow row = request.order().row(0);
        Uid uid = row.uid()
                .orElse(Uid.of(new byte[request.profile().chip().uidLengths().get(0)]));
        return station.profiles()
                .bind(request.profile())
                .image(new CardData(
                        uid, row.serial(), row.columns(), station.clock().instant()))
                .view();
    }

    /**
     * Runs the self-test, obtains the clearance and opens the batch, or opens it again if this order has run before.
     * Nothing is written until readers are attached to the line.
     */
    public synchronized Line start(Actor actor, BatchRequest request, Progress progress) {
        SerialAllocator allocator =
                new SerialAllocator(request.order(), request.profile().serialIsCardsOwn());
        BoundProfile profile = prepare(actor, request, allocator, progress);
        issuingOf(request.order()).ifPresent(desk -> desk.check(station, actor, profile, request.order(), progress));

        Closer parts = new Closer();
        try {
            Clearance clearance = parts.add(new Grants(station).clear(actor, profile, request.order(), progress));
            clearance
                    .spent()
                    .forEach((serial, status) ->
                            allocator.mark(request.order().find(serial).orElseThrow(), status));
            LineContext context = equip(actor, request, allocator, clearance, parts);
            open(actor, request, profile);
            Line line = new Line(context, request, station.home().settings().rejectsBeforeStop(), settled -> {
                parts.close();
                if (settled) {
                    close(actor, context.batch());
                }
            });
            latest = line;
            return line;
        } catch (RuntimeException e) {
            parts.close();
            throw e;
        }
    }

    /**
     * The ceremony that a batch of SAMs needs, if they are loaded with master keys. The grant is obtained first, so that
     * no custodian is called for a batch that cannot start.
     *
     * @param run is given the request with its keys, and must not return before the line has ended
     */
    public synchronized Optional<KeyRelease> keyRelease(
            Actor actor, BatchRequest request, Progress progress, Consumer<BatchRequest> run) {
        if (!request.profile().chip().isSam()
                || station.bind(request.profile()).layout().loadedMasterKeys().isEmpty()) {
            return Optional.empty();
        }
        SerialAllocator allocator =
                new SerialAllocator(request.order(), request.profile().serialIsCardsOwn());
        try (Clearance clearance = new Grants(station)
                .clear(actor, prepare(actor, request, allocator, progress), request.order(), progress)) {
            BoundProfile profile = clearance.profile();
            SamBatches.requireTwoPeople(new BatchContext(profile, actor, request.second(), Map.of()));
            return Optional.of(new KeyRelease(
                    request.onMachine()
                            ? TEXTS.get(
                                    "batch.releaseToMachine",
                                    request.batchId(),
                                    request.order().size())
                            : TEXTS.get(
                                    "batch.release",
                                    request.batchId(),
                                    request.order().size()),
                    profile.layout().loadedMasterKeys().stream()
                            .map(MasterKey::id)
                            .toList(),
                    keys -> run.accept(request.withMasterKeys(keys.entrySet().stream()
                            .collect(Collectors.toMap(key -> key.getKey().label(), Map.Entry::getValue))))));
        }
    }

    public List<Batch> unfinished() {
        return station.ledger().queries().unfinishedBatches();
    }

    /** The ids of the unfinished batches that were begun under this version of a key. */
    public List<String> unfinishedUnder(KeyId key) {
        return unfinished().stream()
                .filter(batch -> BatchTerms.uses(batch, key))
                .map(Batch::id)
                .toList();
    }

    /** An unfinished batch's request, from the copy of its order in the home. */
    public BatchRequest reload(String batchId, Progress progress) {
        Batch batch = requireUnfinished(batchId);
        Profile profile = kept.profile(batch);
        BoundProfile bound = station.profiles().bind(profile);
        OrderRules rules =
                batch.facts().containsKey(ISSUES) ? issuing.orElseThrow().rules(bound) : OrderRules.of(bound);
        return BatchRequest.of(profile, Order.read(kept.orderFile(batch.id()), rules, progress));
    }

    /** Stops offering a batch. Its half-written cards stay {@code interrupted}, and its order can still finish them. */
    public synchronized void giveUp(Actor actor, String batchId) {
        actor.require(Role.OPERATOR);
        requireIdle();
        close(actor, requireUnfinished(batchId).id());
    }

    @Override
    public void close() {
        latest().ifPresent(Line::close);
    }

    /** Makes every check that needs no grant, and returns the profile under which the batch runs. */
    private BoundProfile prepare(Actor actor, BatchRequest request, SerialAllocator allocator, Progress progress) {
        actor.require(Role.OPERATOR);
        requireIdle();
        station.profiles().requireUsable(request.profile());
        EarlierBatches.check(request.order(), request.profile().name(), station.ledger(), progress);
        Optional<Batch> earlier = station.ledger().queries().batch(request.batchId());
        BoundProfile profile = recall(earlier, allocator, station.bind(request.profile()), progress);
        new SelfTest(station).requirePass();
        return profile;
    }

    /** Fills the roster from the batch's earlier runs, and returns the profile under which it goes on. */
    private BoundProfile recall(
            Optional<Batch> earlier, SerialAllocator allocator, BoundProfile current, Progress progress) {
        if (earlier.isEmpty()) {
            return current;
        }
        Batch batch = earlier.get();
        AtomicLong read = new AtomicLong();
        AtomicBoolean halfWritten = new AtomicBoolean();
        station.ledger().queries().forEach(CardQuery.ALL.withBatch(batch.id()), card -> {
            progress.report(read.getAndIncrement(), batch.size());
            allocator.recall(card, batch.closed().isPresent());
            if (card.serial().isPresent() && card.status() != CardStatus.ENCODED) {
                halfWritten.set(true);
            }
        });
        return halfWritten.get() ? BatchTerms.continuing(batch, current) : current;
    }

    private LineContext equip(
            Actor actor, BatchRequest request, SerialAllocator allocator, Clearance clearance, Closer parts) {
        BoundProfile profile = clearance.profile();
        CardSealer sealer = new CardSealer(station, profile);
        Encoder encoder = parts.add(Chips.of(profile.chip())
                .encoder(station, new BatchContext(profile, actor, request.second(), request.masterKeys())));
        KeyPrefetcher supplies = parts.add(new KeyPrefetcher(
                request.order(), allocator, seats -> supply(clearance, seats, encoder, request.vaultCallDelay())));
        supplies.prime();
        return new LineContext(
                request.batchId(),
                actor.name(),
                profile,
                issuingOf(request.order())
                        .map(desk -> desk.after(encoder, station, actor, profile))
                        .orElse(encoder),
                sealer,
                clearance,
                allocator,
                supplies,
                station.ledger(),
                station.clock());
    }

    private List<Supply> supply(Clearance clearance, List<Seat> seats, Encoder encoder, Duration vaultCallDelay) {
        if (vaultCallDelay.isZero()) {
            return clearance.supply(seats, encoder.needsCardKeys());
        }
        long before = station.vault().calls();
        List<Supply> supplies = clearance.supply(seats, encoder.needsCardKeys());
        LockSupport.parkNanos(vaultCallDelay.toNanos() * (station.vault().calls() - before));
        return supplies;
    }

    private void open(Actor actor, BatchRequest request, BoundProfile profile) {
        Profile source = request.profile();
        if (!Profiles.builtInNames().contains(source.name())
                && !station.profiles().has(source)) {
            // Only a rehearsal gets here. It keeps the profile so that these cards can be decoded later.
            station.journal().append(StationProfiles.INSTALLED, actor.name(), StationProfiles.fieldsOf(source));
            station.profiles().install(source);
        }
        kept.keep(request);
        station.profiles().rememberTried(request.profile());
        Map<String, String> facts = BatchTerms.of(profile);
        request.second().ifPresent(second -> facts.put(DualControl.APPROVER, second.name()));
        Order order = request.order();
        if (issuingOf(order).isPresent()) {
            facts.put(ISSUES, "true");
        }
        String name = station.ledger()
                .queries()
                .batch(request.batchId())
                .map(Batch::order)
                .orElse(order.name());
        station.ledger().openBatch(actor.name(), request.batchId(), source.name(), name, order.size(), facts);
    }

    private void close(Actor actor, String batchId) {
        station.ledger().closeBatch(actor.name(), batchId);
        kept.forget(batchId);
    }

    private Batch requireUnfinished(String batchId) {
        return station.ledger()
                .queries()
                .batch(batchId)
                .filter(batch -> batch.closed().isEmpty())
                .orElseThrow(() -> TEXTS.badInput("batch.unknown", batchId));
    }

    private Optional<Issuing> issuingOf(Order order) {
        return issuing.filter(desk -> desk.appliesTo(order));
    }

    private void requireIdle() {
        running().ifPresent(line -> {
            throw TEXTS.notReady("batch.running", line.status().batch());
        });
    }
}
