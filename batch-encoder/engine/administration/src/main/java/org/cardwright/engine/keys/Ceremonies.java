package org.cardwright.engine.keys;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.ChangeKeyState;
import org.cardwright.ceremony.plan.CreateInToken;
import org.cardwright.ceremony.plan.CreateProfileKeys;
import org.cardwright.ceremony.plan.KeyInventory;
import org.cardwright.ceremony.plan.KeyRelease;
import org.cardwright.ceremony.plan.SetUpToken;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.run.CheckedPlan;
import org.cardwright.common.Actor;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.jspecify.annotations.Nullable;

/** Holds a station's ceremonies, one at a time. Closing the station cancels the one in progress. */
public final class Ceremonies implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(Ceremonies.class);

    private final Station station;
    private final Batches batches;
    private final AccountGuard accounts;
    private volatile @Nullable Ceremony latest;

    private Ceremonies(Station station, Batches batches, AccountGuard accounts) {
        this.station = station;
        this.batches = batches;
        this.accounts = accounts;
    }

    public static Ceremonies of(Station station) {
        return station.service(Ceremonies.class, open -> new Ceremonies(open, Batches.of(open), AccountGuard.of(open)));
    }

    /** Checks that the ceremony could succeed, and lays out its script. It changes nothing. */
    public CheckedPlan check(Actor actor, CeremonyPlan plan, Locale language) {
        KeyList.requireReader(actor);
        if ((plan instanceof CreateInToken inToken ? inToken.creation() : plan) instanceof CreateProfileKeys create) {
            station.profiles().named(create.profile());
        }
        if (plan instanceof SetUpToken setUp) {
            requireMayLoad(station.home(), setUp.library());
        }
        requireNoCardStranded(plan);
        station.supplyRehearsalKeys(station.profiles().all());
        return new CheckedPlan(station.ceremonies(), plan, language);
    }

    /** The leader, who is an officer, takes the first seat. */
    public Ceremony begin(Actor leader, CheckedPlan checked) {
        accounts.requireCurrent(leader);
        requireNoCardStranded(checked.plan());
        Ceremony ceremony = checked.begin(leader);
        latest = ceremony;
        return ceremony;
    }

    /** The ceremony in progress. Does no I/O. */
    public Optional<Ceremony> current() {
        return Optional.ofNullable(latest).filter(ceremony -> !ceremony.isOver());
    }

    /**
     * In a rehearsal whose keys are still the public ones, runs the work at once with those, since there is nothing for
     * custodians to guard.
     *
     * @return false, having done nothing, if it takes a ceremony
     */
    public boolean releaseIfPublic(Actor actor, KeyRelease release) {
        if (!station.isRehearsal()) {
            return false;
        }
        station.supplyRehearsalKeys(station.profiles().all());
        Optional<Map<KeyId, ClearKey>> keys = new KeyInventory(
                        station.ceremonies().venue(), station.ceremonies().settledRegister())
                .publicValues(release.ids());
        keys.ifPresent(values -> {
            try {
                station.journal()
                        .append(
                                "key.rehearsal-release",
                                actor.name(),
                                Map.of("purpose", release.purpose().toString()));
                release.use().accept(values);
            } finally {
                values.values().forEach(ClearKey::close);
            }
        });
        return keys.isPresent();
    }

    /** Newest first, each checked. */
    public List<PastCeremony> past(Actor actor) {
        KeyList.requireReader(actor);
        if (!station.isLocked()) {
            station.ceremonies().settle();
        }
        return station.ceremonies().transcripts().stream()
                .map(PastCeremony::read)
                .toList();
    }

    /** Loading a library runs its code, so a kiosk keeps to the one that its administrator chose. */
    public static void requireMayLoad(Home home, Path library) {
        TokenChoice own = home.settings().token();
        if (LockDown.load(home.folder()).kiosk() && (own == null || !library.equals(Path.of(own.library())))) {
            throw TEXTS.notReady("token.libraryKiosk");
        }
    }

    /** A half-written card can be finished only under the versions that its batch began with. */
    private void requireNoCardStranded(CeremonyPlan plan) {
        if (plan instanceof ChangeKeyState change && !change.wanted().usable()) {
            List<String> unfinished = batches.unfinishedUnder(change.id());
            if (!unfinished.isEmpty()) {
                throw TEXTS.notReady("key.inBatch", change.id(), unfinished);
            }
        }
    }

    @Override
    public void close() {
        current().ifPresent(Ceremony::cancel);
    }
}
