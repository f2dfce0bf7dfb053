package org.cardwright.engine.line;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.cardwright.ceremony.plan.KeyRelease;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Closer;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.Clearance;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.line.internal.Issuing;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderReading;
import org.cardwright.engine.order.OrderRow;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.sam.SamBatches;
import org.cardwright.engine.sealing.CardSealer;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.jspecify.annotations.Nullable;

/** Starts, resumes and gives up a station's batches. One runs at a time. */
public final class Batches implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(Batches.class);

    private final BatchRecords records;
    private final BatchChecks checks;
    private final LineContexts contexts;
    private final StationProfiles profiles;
    private final Clock clock;
    private final IntSupplier rejectsBeforeStop;
    private volatile @Nullable Line latest;

    private Batches(
            BatchRecords records,
            BatchChecks checks,
            LineContexts contexts,
            StationProfiles profiles,
            Clock clock,
            IntSupplier rejectsBeforeStop) {
        this.records = records;
        this.checks = checks;
        this.contexts = contexts;
        this.profiles = profiles;
        this.clock = clock;
        this.rejectsBeforeStop = rejectsBeforeStop;
    }

    public static Batches of(Station station) {
        return station.service(Batches.class, Batches::create);
    }

    private static Batches create(Station station) {
        Optional<Issuing> issuing = Issuing.of(station);
        BatchRecords records =
                new BatchRecords(station.ledger(), station.profiles(), new KeptOrders(station.home()), issuing);
        return new Batches(
                records,
                new BatchChecks(
                        station.profiles(),
                        station::bind,
                        records,
                        () -> new SelfTest(station),
                        () -> new Grants(station),
                        issuing),
                new LineContexts(
                        StationChips.of(station)::encoder,
                        profile -> new CardSealer(station, profile),
                        issuing,
                        () -> station.vault().calls(),
                        station.ledger(),
                        station.clock()),
                station.profiles(),
                station.clock(),
                () -> station.home().settings().rejectsBeforeStop());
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
        return readOrder(profile, file, rules, OrderReading.PLAIN, progress);
    }

    /** The same, with what a person has said about the file. */
    public Order readOrder(Profile profile, Path file, OrderRules rules, OrderReading reading, Progress progress) {
        Order order = Order.read(file, rules, reading, progress);
        records.checkAgainstEarlier(order, profile, progress);
        return order;
    }

    /** What the order's first card will hold. Where the order names no UIDs, zeros stand for the card's. */
    public CardView preview(BatchRequest request) {
        OrderRow row = request.order().row(0);
        Uid uid = row.uid()
                .orElse(Uid.of(new byte[request.profile().chip().uidLengths().get(0)]));
        return profiles.bind(request.profile())
                .image(new CardData(uid, row.serial(), row.columns(), clock.instant()))
                .view();
    }

    /**
     * Runs the self-test, obtains the clearance and opens the batch, or opens it again if this order has run before.
     * Nothing is written until readers are attached to the line.
     */
    public synchronized Line start(Actor actor, BatchRequest request, Progress progress) {
        Closer parts = new Closer();
        try {
            LineContext context = open(actor, request, progress, parts);
            Line line = new Line(context, request, rejectsBeforeStop.getAsInt(), settled -> {
                parts.close();
                if (settled) {
                    records.close(actor, context.batch());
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
     * Encodes an order of one card on the caller's thread, with the checks, records and retries of a line. It does not
     * wait for a vault or an authority that is unavailable, but throws the outage. The batch is closed whatever happens,
     * so that it is not offered as unfinished; the same order finishes an interrupted card.
     *
     * @param reader the name under which the card is journalled
     */
    public synchronized Outcome encodeOne(
            Actor actor, BatchRequest request, String reader, CardLink card, Progress progress) {
        if (request.order().size() != 1) {
            throw new IllegalArgumentException("The order must have one row");
        }
        try (Closer parts = new Closer()) {
            LineContext context = open(actor, request, progress, parts);
            try {
                return SingleCard.encode(context, reader, card);
            } finally {
                parts.close();
                records.close(actor, context.batch());
            }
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
        if (!checks.loadsMasterKeys(request.profile())) {
            return Optional.empty();
        }
        try (Clearance clearance = clear(actor, request, progress).clearance()) {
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
        return records.unfinished();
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
        return records.reload(batchId, progress);
    }

    /** Stops offering a batch. Its half-written cards stay {@code interrupted}, and its order can still finish them. */
    public synchronized void giveUp(Actor actor, String batchId) {
        actor.require(Role.OPERATOR);
        requireIdle();
        records.close(actor, records.requireUnfinished(batchId).id());
    }

    @Override
    public void close() {
        latest().ifPresent(Line::close);
    }

    private LineContext open(Actor actor, BatchRequest request, Progress progress, Closer parts) {
        BatchChecks.Cleared cleared = clear(actor, request, progress);
        LineContext context = contexts.create(actor, request, cleared, parts);
        records.open(actor, request, cleared.profile());
        return context;
    }

    private BatchChecks.Cleared clear(Actor actor, BatchRequest request, Progress progress) {
        actor.require(Role.OPERATOR);
        requireIdle();
        return checks.clear(actor, request, progress);
    }

    private void requireIdle() {
        running().ifPresent(line -> {
            throw TEXTS.notReady("batch.running", line.status().batch());
        });
    }
}
