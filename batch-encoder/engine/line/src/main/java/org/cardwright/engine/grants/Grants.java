package org.cardwright.engine.grants;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cardwright.authority.offline.GrantFile;
import org.cardwright.authority.protocol.Denied;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.protocol.GrantStatus;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.encoding.Clearance;
import org.cardwright.engine.order.EarlierBatches;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;

/** Asks for grants, and turns them into a batch's clearance. There is no other way to one. */
public final class Grants {
    public static final int DEFAULT_DAYS = 30;

    private static final Texts TEXTS = Texts.of(Grants.class);

    /** A grant, and the file that has to be carried to its authority if there is no network. */
    public record Errand(AskedGrant grant, Optional<Path> file) {}

    private final Station station;
    private final AuthorityOffice office;
    private final Links links;

    public Grants(Station station) {
        this.station = station;
        this.office = AuthorityOffice.of(station);
        this.links = Links.of(station);
    }

    /** Asks each of the profile's authorizers if that has not been done, and refuses unless all have granted. */
    public Clearance clear(Actor actor, BoundProfile profile, Order order, Progress progress) {
        actor.require(Role.OPERATOR, Role.DESK_AGENT);
        GrantRequest request = GrantRequest.of(profile, order, DEFAULT_DAYS, false);
        List<Grantor> grantors = grantorsOf(profile.profile());
        List<GrantStatus> statuses = grantors.stream()
                .map(grantor -> obtain(grantor, actor, request, progress))
                .toList();
        links.requireSamsInGoodStanding();
        List<VerifiedGrant> grants = IntStream.range(0, grantors.size())
                .mapToObj(index -> verify(grantors.get(index), request, statuses.get(index)))
                .toList();
        for (VerifiedGrant verified : grants) {
            Link link = verified.grantor().link();
            link.memory()
                    .change(facts -> facts.grantsByBatch.put(
                            request.batch(), verified.grant().id()));
            link.record("grant.used", actor.name(), facts(verified.grant(), request));
        }
        Map<Serial, CardStatus> spent =
                Reconciliation.of(station.ledger(), station.clock(), actor.name(), request, grants, progress);
        return new GrantClearance(
                profile,
                grants,
                spent,
                station::vault,
                station::bind,
                () -> links.reporters().start(station.journal(), grants));
    }

    /** Where there are two authorizers, a no has to say whose it is. */
    private static VerifiedGrant verify(Grantor grantor, GrantRequest request, GrantStatus status) {
        try {
            return new VerifiedGrant(grantor, request, status);
        } catch (Denied denied) {
            throw request.profile().profile().authorizers().size() == 1
                    ? denied
                    : TEXTS.notReady("grant.from", grantor.link().role().title(), denied.message())
                            .because(denied);
        }
    }

    private static Map<String, String> facts(Grant grant, GrantRequest request) {
        return Map.of(
                "grant", grant.id(),
                "issue", Integer.toString(grant.issue()),
                "batch", request.batch(),
                "officers", String.join(", ", grant.officers()),
                "notAfter", grant.notAfter().toString());
    }

    /**
     * Asks ahead of a batch, or again for a grant that has ended.
     *
     * @param place where a file of this name is to be written, for an authority that works by files
     */
    public List<Errand> request(
            Actor actor, Profile profile, Order order, int days, Function<String, Path> place, Progress progress) {
        actor.require(Role.OPERATOR, Role.DESK_AGENT);
        station.profiles().requireUsable(profile);
        EarlierBatches.check(order, profile.name(), station.ledger(), progress);
        GrantRequest request = GrantRequest.of(station.profiles().bind(profile), order, days, true);
        List<Errand> transfers = new ArrayList<>();
        for (Grantor grantor : grantorsOf(profile)) {
            Optional<Path> file = Optional.empty();
            if (grantor instanceof FileGrantor byFile) {
                file = Optional.of(byFile.writeRequest(actor.name(), request, place));
            } else {
                obtain(grantor, actor, request, progress);
            }
            transfers.add(new Errand(
                    grantor.link()
                            .asked(request.grantId(grantor.link().terms()))
                            .orElseThrow(),
                    file));
        }
        return transfers;
    }

    /** What the operator still has to do for the authorities to learn how a batch ended. */
    public List<Message> reminders(String batch) {
        List<Message> reminders = new ArrayList<>();
        for (Grantor grantor : links.inUse()) {
            String grant = grantor.link().memory().read(facts -> facts.grantsByBatch.getOrDefault(batch, ""));
            if (!grant.isEmpty()
                    && (grantor instanceof FileGrantor || links.reporters().isOwing(grant))) {
                reminders.add(TEXTS.get(grantor instanceof FileGrantor ? "remind.byFile" : "remind.unsent", grant));
            }
        }
        return reminders.stream().distinct().toList();
    }

    /** As last heard, oldest first. It asks nobody. */
    public List<AskedGrant> known() {
        return links.inUse().stream()
                .flatMap(grantor -> grantor.link().memory().read(facts -> List.copyOf(facts.grants.values())).stream())
                .toList();
    }

    /** Sends the outbox to each authority that can be reached from here, and asks how the open grants stand. */
    public void refresh() {
        for (Grantor grantor : links.inUse()) {
            if (grantor instanceof LiveGrantor live) {
                live.synchronise();
                live.link().memory().read(facts -> List.copyOf(facts.grants.values())).stream()
                        .filter(grant -> grant.state() == GrantState.PENDING
                                || (grant.state().isLive() && grant.counts().outstanding() > 0))
                        .forEach(grant -> live.status(grant.id()));
                live.link().memory().change(facts -> {});
            }
        }
    }

    public AskedGrant importGrant(Actor actor, Path file) {
        actor.require(Role.OPERATOR, Role.DESK_AGENT);
        String sender = GrantFile.sender(file);
        for (Grantor grantor : links.inUse()) {
            if (grantor instanceof FileGrantor byFile
                    && byFile.link().terms().authority().equals(sender)) {
                return byFile.importGrant(actor.name(), file);
            }
        }
        throw TEXTS.badInput("file.otherAuthority", file, sender);
    }

    /**
     * Reports a grant's outcomes now.
     *
     * @param close also gives back the serials that were not used, which ends the grant
     * @param place as for {@link #request}
     */
    public List<Errand> report(Actor actor, String id, boolean close, Function<String, Path> place) {
        actor.require(Role.OPERATOR, Role.DESK_AGENT);
        links.reporters().requireIdle(running -> close && running.equals(id));
        List<Errand> transfers = new ArrayList<>();
        for (Grantor grantor : links.inUse()) {
            grantor.link().asked(id).ifPresent(asked -> {
                Optional<Path> file = report(actor, grantor, asked, close, place);
                transfers.add(new Errand(grantor.link().asked(id).orElseThrow(), file));
            });
        }
        if (transfers.isEmpty()) {
            throw TEXTS.badInput("grant.unknown", id);
        }
        return transfers;
    }

    private static Optional<Path> report(
            Actor actor, Grantor grantor, AskedGrant grant, boolean close, Function<String, Path> place) {
        if (grantor instanceof FileGrantor byFile) {
            return Optional.of(byFile.writeResults(actor.name(), grant, close, place));
        }
        LiveGrantor live = (LiveGrantor) grantor;
        live.synchronise();
        if (close) {
            live.close(grant.id());
            live.link().record("grant.closed", actor.name(), Map.of("grant", grant.id()));
        } else {
            live.status(grant.id());
        }
        return Optional.empty();
    }

    private GrantStatus obtain(Grantor grantor, Actor actor, GrantRequest request, Progress progress) {
        return office.tryingOut(request.profile(), () -> grantor.obtain(actor.name(), request, progress));
    }

    private List<Grantor> grantorsOf(Profile profile) {

        return profile.authorizers().stream().map(links::grantor).toList();
    }
}
