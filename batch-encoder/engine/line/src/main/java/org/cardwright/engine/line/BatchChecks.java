package org.cardwright.engine.line;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.engine.encoding.Clearance;
import org.cardwright.engine.grants.Grants;
import org.cardwright.engine.line.internal.Issuing;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;

/** The checks that come before any card is written, in order: the profile, earlier batches, the self-test, the grant. */
final class BatchChecks {
    private final StationProfiles profiles;
    private final Function<Profile, BoundProfile> binder;
    private final BatchRecords records;
    private final Supplier<SelfTest> selfTest;
    private final Supplier<Grants> grants;
    private final Optional<Issuing> issuing;

    /** A batch that may start. The caller closes the clearance. */
    record Cleared(BoundProfile profile, SerialAllocator allocator, Clearance clearance) {}

    /** The self-test and the grants need an open vault, so they are obtained only when a batch is checked. */
    BatchChecks(
            StationProfiles profiles,
            Function<Profile, BoundProfile> binder,
            BatchRecords records,
            Supplier<SelfTest> selfTest,
            Supplier<Grants> grants,
            Optional<Issuing> issuing) {
        this.profiles = profiles;
        this.binder = binder;
        this.records = records;
        this.selfTest = selfTest;
        this.grants = grants;
        this.issuing = issuing;
    }

    /** Whether this is a batch of SAMs that are loaded with master keys. */
    boolean loadsMasterKeys(Profile profile) {
        return profile.chip().isSam()
                && !binder.apply(profile).layout().loadedMasterKeys().isEmpty();
    }

    Cleared clear(Actor actor, BatchRequest request, Progress progress) {
        Order order = request.order();
        profiles.requireUsable(request.profile());
        records.checkAgainstEarlier(order, request.profile(), progress);
        SerialAllocator allocator = new SerialAllocator(order, request.profile().serialIsCardsOwn());
        BoundProfile profile = records.restore(request.batchId(), allocator, binder.apply(request.profile()), progress);
        selfTest.get().requirePass();
        issuing.filter(desk -> desk.appliesTo(order)).ifPresent(desk -> desk.check(actor, profile, order, progress));
        return new Cleared(profile, allocator, grants.get().clear(actor, profile, order, progress));
    }
}
