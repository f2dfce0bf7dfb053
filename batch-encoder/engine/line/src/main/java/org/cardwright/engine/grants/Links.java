package org.cardwright.engine.grants;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cardwright.authority.client.RemoteAuthority;
import org.cardwright.authority.protocol.Invitation;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.BrokerLogin;
import org.cardwright.authority.transport.BrokerSession;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.authority.wire.VaultMessagingKey;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.internal.DualControl;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.guard.AccountGuard;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Restoration;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;
import org.cardwright.profiles.Authorizer;
import org.jspecify.annotations.Nullable;

/** A station's link to each authorizer: an enrolment elsewhere if it has one, or else the authority in its own home. */
public final class Links implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(Links.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    /** The owner is the home's own authority, if that is who it reaches. */
    private record Connection(Grantor grantor, @Nullable KeyAuthority owner, Runnable disconnect) {}

    private final Station station;
    private final StationChips chips;
    private final AuthorityOffice office;
    private final AccountGuard accounts;
    private final @Nullable String restoration;
    private final Map<Authorizer, Connection> connections = new EnumMap<>(Authorizer.class);
    private final Reporters reporters = new Reporters();

    private Links(Station station, AuthorityOffice office, StationChips chips, AccountGuard accounts) {
        this.station = station;
        this.chips = chips;
        this.office = office;
        this.accounts = accounts;
        this.restoration = Restoration.of(station.home()).map(Restoration::id).orElse(null);
    }

    public static Links of(Station station) {
        return station.service(
                Links.class,
                open -> new Links(open, AuthorityOffice.of(open), StationChips.of(open), AccountGuard.of(open)));
    }

    /** Whether the home has an authorizer elsewhere. */
    public static boolean areEnrolledIn(Home home) {
        return !Enrolled.in(home).links().isEmpty();
    }

    /** What an authority needs to know to enrol this station. */
    public String stationId() {
        return station.home().identity().stationId();
    }

    /** It asks nobody. */
    public List<LinkStatus> statuses() {
        return inUse().stream().map(grantor -> status(grantor.link())).toList();
    }

    /** Goes to the authority and back, with the revocation lists and the outbox. Refuses with what went wrong. */
    public LinkStatus test(Authorizer role) {
        if (!(grantor(role) instanceof LiveGrantor live)) {
            throw TEXTS.badInput("link.byFiles", role.title());
        }
        live.synchronise();
        return status(live.link());
    }

    /** Refuses if one of the station's own SAMs is on a list that it holds. */
    public void requireSamsInGoodStanding() {
        List<AttachedSam> sams = AttachedSam.allIn(station.home());
        // To learn which lists count, the home's own authority must read its whole ledger, which would slow every
        // start.
        if (sams.isEmpty()
                || Link.everyList(station.home(), RevocationKind.SAMS).stream()
                        .noneMatch(
                                list -> sams.stream().map(AttachedSam::serial).anyMatch(list.revoked()::contains))) {
            return;
        }
        for (Grantor grantor : inUse()) {
            Set<Uid> revoked = grantor.link().list(RevocationKind.SAMS).revoked();
            for (AttachedSam sam : sams) {
                if (revoked.contains(sam.serial())) {
                    throw TEXTS.notReady(
                            "sam.revoked", sam.serial(), grantor.link().role().title());
                }
            }
        }
    }

    /**
     * Enrols with the authority that made this file, in place of any earlier one in its role. That decides who approves
     * this station's cards, so it takes a second person.
     */
    public synchronized LinkStatus add(Actor administrator, Actor second, Path file, String code) {
        DualControl both = DualControl.Rule.STATION_CHANGE.require(administrator, second);
        accounts.requireCurrent(administrator, second);
        try (Invitation invitation = Invitation.load(file, code)) {
            LinkTerms terms = requireOwn(invitation.terms(), file);
            requireIdle();
            key(terms).store(invitation.messagingKey());
            try (Secret password = Secret.owning(invitation.password().getBytes(StandardCharsets.UTF_8))) {
                station.secrets().put(passwordName(terms), password);
            }
            station.journal().append("link.approved", both.approver().name(), Map.of("authority", terms.authority()));
            replace(administrator, terms.role(), terms, "link.enrolled", both.fields(Map.of()));
            return status(grantor(terms.role()).link());
        }
    }

    /** What {@link #add} would agree to, for the second person to see. It refuses a wrong file or code as that does. */
    public LinkTerms termsIn(Actor administrator, Path file, String code) {
        administrator.require(Role.ADMINISTRATOR);
        try (Invitation invitation = Invitation.load(file, code)) {
            return requireOwn(invitation.terms(), file);
        }
    }

    private LinkTerms requireOwn(LinkTerms terms, Path file) {
        String self = stationId();
        if (!terms.station().equals(self)) {
            throw TEXTS.badInput("link.otherStation", file, terms.station(), self);
        }
        if (terms.rehearsal() != station.isRehearsal()) {
            throw TEXTS.badInput("link.otherMode", file);
        }
        return terms;
    }

    /** Another address, or the other protocol. The pinned certificate stays. */
    public synchronized LinkStatus move(Actor administrator, Authorizer role, BrokerAddress address) {
        administrator.require(Role.ADMINISTRATOR);
        requireIdle();
        LinkTerms terms = enrolment(role);
        if (terms.broker() == null) {
            throw TEXTS.badInput("link.byFiles", role.title());
        }
        replace(
                administrator,
                role,
                terms.withBroker(new LinkTerms.Broker(address, terms.broker().certificate())),
                "link.moved");
        return status(grantor(role).link());
    }

    /** Forgets the enrolment. Its outbox and revocation lists stay, for an enrolment with the same authority. */
    public synchronized void remove(Actor administrator, Authorizer role) {
        administrator.require(Role.ADMINISTRATOR);
        requireIdle();
        enrolment(role);
        replace(administrator, role, null, "link.removed");
    }

    /**
     * Says that this home came from a backup. No batch then starts until each authority has heard it, and has withheld the
     * serials that the home may have used since. A home that bears a {@link Restoration} says so by itself.
     */
    public void declareRestored(Actor administrator) {
        administrator.require(Role.ADMINISTRATOR);
        requireIdle();
        inUse().forEach(grantor -> declareRestored(grantor.link(), administrator.name()));
    }

    private void declareRestored(Link link, String actor) {
        link.record("link.restored", actor, Map.of());
        if (status(link).kind() == LinkStatus.Kind.OWN) {
            office.inRole(link.role())
                    .filter(own -> own.setting().books().areInFolder())
                    .ifPresent(own -> own.enrolments().restoredTogether(stationId()));
        }
        link.memory().change(facts -> {
            // Above any number that the home can have reached since the backup, and any earlier restore's.
            facts.lastClaim = Math.max(facts.lastClaim + 1, station.clock().millis());
            facts.restoring = true;
            facts.everRestored = true;
            facts.restoration = restoration;
            facts.imported.clear();
        });
    }

    synchronized Grantor grantor(Authorizer role) {
        Optional<LinkTerms> terms = Enrolled.in(station.home()).terms(role);
        KeyAuthority owner = terms.isPresent()
                ? null
                : office.inRole(role).orElseThrow(() -> TEXTS.notReady("link.none", role.title()));
        Connection connection = connections.get(role);
        if (connection == null || connection.owner() != owner) {
            connection = owner == null ? elsewhere(role, terms.orElseThrow()) : atHome(role, owner);
            connections.put(role, connection);
        }
        Link link = connection.grantor().link();
        if (restoration != null && !link.memory().read(facts -> restoration.equals(facts.restoration))) {
            declareRestored(link, Journal.SYSTEM);
        }
        return connection.grantor();
    }

    /** The enrolments, and the home's own authority in each role that it plays. */
    List<Grantor> inUse() {
        Enrolled enrolled = Enrolled.in(station.home());
        return Stream.of(Authorizer.values())
                .filter(role -> enrolled.terms(role).isPresent() || office.plays(role))
                .map(this::grantor)
                .toList();
    }

    Reporters reporters() {
        return reporters;
    }

    private Connection atHome(Authorizer role, KeyAuthority own) {
        String self = stationId();
        LinkTerms terms = own.enrolments().enrolOwn(self);
        MessagingKey key =
                data -> own.enrolments().messagingKey(self).orElseThrow().mac(data);
        Link link = new Link(station.home(), station.journal(), station.clock(), role, terms, key);
        return new Connection(
                new LiveGrantor(link, own.serving(self), station.isRehearsal() ? own.approvals() : null),
                own,
                () -> {});
    }

    private Connection elsewhere(Authorizer role, LinkTerms terms) {
        Link link = new Link(station.home(), station.journal(), station.clock(), role, terms, messagingKey(terms));
        LinkTerms.Broker broker = terms.broker();
        if (broker == null) {
            return new Connection(new FileGrantor(link, station::vault, station.keys()), null, () -> {});
        }
        Function<String, BrokerSession> connect = queue -> {
            String password = station.secrets().text(passwordName(terms));
            return new BrokerLogin(broker.url(), broker.certificate(), terms.station(), password).connect(queue);
        };
        RemoteAuthority remote = new RemoteAuthority(
                new RemoteAuthority.Endpoint(terms, connect, link.key(), station.clock(), link::dropped, TIMEOUT));
        return new Connection(new LiveGrantor(link, remote, null), null, remote::close);
    }

    private void replace(Actor administrator, Authorizer role, @Nullable LinkTerms terms, String event) {
        replace(administrator, role, terms, event, Map.of());
    }

    private void replace(
            Actor administrator,
            Authorizer role,
            @Nullable LinkTerms terms,
            String event,
            Map<String, String> details) {
        Optional<LinkTerms> old = Enrolled.in(station.home()).terms(role);
        LinkTerms named = terms == null ? old.orElseThrow() : terms;
        String address = named.broker() == null ? "" : named.broker().url().toString();
        Map<String, String> fields = new TreeMap<>(details);
        fields.putAll(Map.of("authority", named.authority(), "role", role.id(), "broker", address));
        station.journal().append(event, administrator.name(), fields);
        reporters.stopAll();
        Enrolled.store(station.home(), role, terms);
        Optional.ofNullable(connections.remove(role))
                .ifPresent(connection -> connection.disconnect().run());
        old.filter(before -> terms == null || !passwordName(before).equals(passwordName(terms)))
                .ifPresent(before -> {
                    key(before).destroy();
                    station.secrets().remove(passwordName(before));
                });
    }

    private LinkStatus status(Link link) {
        return LinkStatus.of(
                link, Enrolled.in(station.home()).terms(link.role()).isEmpty());
    }

    private LinkTerms enrolment(Authorizer role) {
        return Enrolled.in(station.home())
                .terms(role)
                .orElseThrow(() -> TEXTS.badInput("link.notEnrolled", role.title()));
    }

    private void requireIdle() {
        reporters.requireIdle(grant -> true);
    }

    private MessagingKey messagingKey(LinkTerms terms) {
        String sam = terms.sam();
        if (sam == null) {
            return data -> key(terms).mac(data);
        }
        return data ->
                key(terms).mac(data, chips.messagingCipher(station.profiles().named(sam)));
    }

    private VaultMessagingKey key(LinkTerms terms) {
        return new VaultMessagingKey(station.vault(), terms.authority(), terms.station(), terms.number());
    }

    private static String passwordName(LinkTerms terms) {
        return "broker " + terms.authority() + " " + terms.number();
    }

    @Override
    public synchronized void close() {
        reporters.stopAll();
        connections.values().forEach(connection -> connection.disconnect().run());
    }
}
