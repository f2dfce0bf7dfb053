package org.cardwright.authority.service;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.authority.register.Attachments;
import org.cardwright.authority.register.GrantCards;
import org.cardwright.authority.register.GrantRecord;
import org.cardwright.authority.register.Register;
import org.cardwright.authority.register.RegisterEntry.Amended;
import org.cardwright.authority.register.RegisterEntry.Approved;
import org.cardwright.authority.register.RegisterEntry.Ended;
import org.cardwright.authority.register.RegisterEntry.Requested;
import org.cardwright.authority.wire.Enciphered;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.internal.DualControl;
import org.cardwright.profiles.Profile;
import org.jspecify.annotations.Nullable;

/** What officers do with requests. Granting takes two of them; stopping takes one. */
public final class Approvals {
    private static final Texts TEXTS = Texts.of(Approvals.class);

    /** One card of a grant. */
    public record Outcome(Serial serial, @Nullable Uid uid, GrantCards.State state) {}

    private record Decision(Optional<DualControl> granted, Optional<String> voided) {}

    private final KeyAuthority authority;

    Approvals(KeyAuthority authority) {
        this.authority = authority;
    }

    /** Oldest first. */
    public List<GrantSummary> all() {
        return authority
                .book()
                .read(register -> register.grants().stream()
                        .map(grant -> GrantSummary.of(register, grant, authority.now()))
                        .toList());
    }

    public GrantSummary summary(String id) {
        return authority.book().read(register -> GrantSummary.of(register, find(register, id), authority.now()));
    }

    /** Up to {@code limit} cards from that place in the grant's list. */
    public List<Outcome> outcomes(String id, int from, int limit) {
        return authority.book().read(register -> {
            GrantCards cards = find(register, id).cards();
            return IntStream.range(from, Math.min(cards.list().size(), from + limit))
                    .mapToObj(index -> new Outcome(cards.list().serial(index), cards.uid(index), cards.state(index)))
                    .toList();
        });
    }

    /** Takes every earlier approver to be an officer still. */
    public GrantSummary approve(Actor officer, String id) {
        return approve(officer, id, name -> false);
    }

    /**
     * The second approval signs the grant. An approval by a former officer is void, so this one is then the first.
     *
     * @param isFormerOfficer whether the person of that name has been disabled, or has lost the role
     */
    public GrantSummary approve(Actor officer, String id, Predicate<String> isFormerOfficer) {
        officer.require(Role.OFFICER);
        Decision decision = authority.book().write((register, entries) -> {
            GrantRecord grant = inState(register, id, GrantState.PENDING);
            Optional<String> earlier = grant.approvers().stream().findFirst();
            Optional<String> former = earlier.filter(isFormerOfficer);
            Optional<DualControl> both = earlier.filter(name -> former.isEmpty())
                    .map(name -> DualControl.Rule.TWO_OFFICERS.require(officer, new Actor(name, Set.of(Role.OFFICER))));
            new CardDataPreparation(authority).requireData(grant);
            Grant signed = both.map(
                            two -> sign(register, grant, List.of(two.approver().name(), officer.name())))
                    .orElse(null);
            if (former.isPresent()) {
                // An amendment that changes nothing clears the approvals, in an entry that every release can read.
                entries.accept(new Amended(id, officer.name(), null, grant.attachments()));
            }
            entries.accept(new Approved(id, officer.name(), authority.now(), signed));
            return new Decision(both, former);
        });
        Map<String, String> fields = Map.of("grant", id);
        decision.voided()
                .ifPresent(name ->
                        authority.record("approval-voided", officer.name(), Map.of("grant", id, "officer", name)));
        decision.granted()
                .ifPresentOrElse(
                        both -> authority.record("granted", officer.name(), both.fields(fields)),
                        () -> authority.record("approved", officer.name(), fields));
        return summary(id);
    }

    private Grant sign(Register register, GrantRecord record, List<String> officers) {
        Requested request = record.request();
        boolean keysByGrant =
                register.station(request.station()).orElseThrow().enrolment().keysByGrant();
        CardDataPreparation supplies = new CardDataPreparation(authority);
        CardList cards = record.cards().list();
        Instant now = authority.now();
        Grant grant = new Grant(
                record.id(),
                record.signed().map(Grant::issue).orElse(0) + 1,
                authority.id(),
                request.station(),
                request.profile(),
                request.profileDigest(),
                cards.size(),
                cards.digest(),
                now,
                now.plus(Duration.ofDays(request.days())),
                keysByGrant,
                keysByGrant ? supplies.keyVersions(record) : Map.of(),
                !record.attachments().data().isEmpty(),
                record.attachments().mapDigest(),
                officers,
                Bytes.EMPTY);
        return grant.withSignature(Bytes.of(authority.keys().sign(grant.signedText())));
    }

    public void refuse(Actor officer, String id, String reason) {
        end(officer, id, GrantState.PENDING, GrantState.REFUSED, reason);
    }

    /** The station gets no further block. What it reports of those that it holds is still counted. */
    public void revoke(Actor officer, String id, String reason) {
        end(officer, id, GrantState.GRANTED, GrantState.REVOKED, reason);
    }

    private void end(Actor officer, String id, GrantState from, GrantState to, String typedReason) {
        officer.require(Role.OFFICER);
        String reason = Words.checked(typedReason);
        authority.book().update((register, entries) -> {
            inState(register, id, from);
            entries.accept(new Ended(id, to, officer.name(), reason, authority.now()));
        });
        authority.record(to.id(), officer.name(), Map.of("grant", id, "reason", reason));
    }

    /**
     * Puts the authority's own list in place of the station's, which will refuse the grant if they differ. Any approval
     * so far is void.
     *
     * @param data gives each serial's values for the profile's columns; null if there are none
     */
    public void amendCards(
            Actor officer, String id, CardList cards, @Nullable Function<Serial, Map<String, String>> data) {
        officer.require(Role.OFFICER);
        List<Enciphered> parts = data == null ? List.of() : new CardDataPreparation(authority).store(id, cards, data);
        amend(officer, id, "cards", (register, grant) -> {
            boolean same = grant.cards().list().firstDifference(cards).isEmpty();
            if (!same && grant.signed().isPresent()) {
                throw TEXTS.badInput("amend.alreadyUsed", id);
            }
            register.requireFree(id, grant.request().profile(), cards, authority.now());
            Attachments old = grant.attachments();
            return new Amended(
                    id, officer.name(), same ? null : cards, new Attachments(parts, old.map(), old.mapDigest()));
        });
    }

    /** Sends this memory map with the grant, in place of the station's profile. Any approval so far is void. */
    public void amendMap(Actor officer, String id, Profile map) {
        officer.require(Role.OFFICER);
        authority.setting().schemes().bind(map);
        Enciphered stored = new CardDataPreparation(authority).store(id, map);
        amend(officer, id, "map", (register, grant) -> {
            if (!map.name().equals(grant.request().profile())) {
                throw TEXTS.badInput(
                        "amend.otherProfile", map.name(), grant.request().profile());
            }
            // A card that is half written could not be finished under another layout.
            Bytes granted = grant.signed().map(Grant::mapDigest).orElse(map.digest());
            if (!granted.equals(map.digest())) {
                throw TEXTS.badInput("amend.alreadyUsed", id);
            }
            return new Amended(
                    id,
                    officer.name(),
                    null,
                    new Attachments(grant.attachments().data(), stored, map.digest()));
        });
    }

    private void amend(Actor officer, String id, String what, BiFunction<Register, GrantRecord, Amended> change) {
        authority
                .book()
                .update((register, entries) ->
                        entries.accept(change.apply(register, inState(register, id, GrantState.PENDING))));
        authority.record("amended", officer.name(), Map.of("grant", id, "what", what));
    }

    private GrantRecord inState(Register register, String id, GrantState wanted) {
        GrantRecord grant = find(register, id);
        GrantState state = grant.state(authority.now());
        if (state != wanted) {
            throw TEXTS.badInput("grant.otherState", id, state.title(), wanted.title());
        }
        return grant;
    }

    private static GrantRecord find(Register register, String id) {
        return register.find(id).orElseThrow(() -> TEXTS.badInput("grant.unknown", id));
    }
}
