package org.cardwright.engine.grants;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.CardSupply;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Clearance;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.hsm.Vault;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.Profile;

/** A batch's clearance from the grants of all its authorizers. */
final class GrantClearance implements Clearance {
    private static final Texts TEXTS = Texts.of(GrantClearance.class);

    private final Supplier<Vault> vault;
    private final List<VerifiedGrant> grants;
    private final BoundProfile profile;
    private final Set<Authorizer> sendingKeys;
    private final Map<Serial, CardStatus> spent;
    private final List<Message> warnings;
    private final Reporter reporter;

    /** @param startReporter is called last, once nothing can refuse the clearance */
    GrantClearance(
            BoundProfile own,
            List<VerifiedGrant> grants,
            Map<Serial, CardStatus> spent,
            Supplier<Vault> vault,
            Function<Profile, BoundProfile> bind,
            Supplier<Reporter> startReporter) {
        this.vault = vault;
        this.grants = grants;
        this.spent = spent;
        int withheld = Collections.frequency(spent.values(), CardStatus.REJECTED);
        this.warnings = withheld == 0 ? List.of() : List.of(TEXTS.get("serials.withheld", withheld));
        this.sendingKeys = grants.stream()
                .filter(verified -> verified.grant().keysByGrant())
                .map(verified -> verified.grantor().link().role())
                .collect(Collectors.toSet());
        this.profile = toMake(own, bind);
        this.reporter = startReporter.get();
    }

    private BoundProfile toMake(BoundProfile own, Function<Profile, BoundProfile> bind) {
        List<Profile> maps = grants.stream()
                .map(VerifiedGrant::map)
                .flatMap(Optional::stream)
                .toList();
        if (maps.stream().map(Profile::digest).distinct().count() > 1) {
            throw TEXTS.notReady("grant.twoMaps");
        }
        Map<String, Integer> versions = new HashMap<>();
        own.masterKeys().forEach(key -> versions.put(key.label(), key.version()));
        grants.forEach(verified -> versions.putAll(verified.grant().keyVersions()));
        return (maps.isEmpty() ? own : bind.apply(maps.get(0))).withKeyVersions(versions);
    }

    @Override
    public BoundProfile profile() {
        return profile;
    }

    @Override
    public Map<Serial, CardStatus> spent() {
        return spent;
    }

    @Override
    public List<Message> warnings() {
        return warnings;
    }

    @Override
    public void admit(Seat seat) throws Rejection {
        for (VerifiedGrant verified : grants) {
            verified.admit(seat);
        }
    }

    @Override
    public List<Supply> supply(List<Seat> seats, boolean withKeys) {
        List<CardSupply> cards = seats.stream()
                .map(seat -> new CardSupply(seat.serial(), new HashMap<>(), new HashMap<>()))
                .toList();
        try {
            for (int from = 0; from < seats.size(); from += Authority.BLOCK_CARDS) {
                int to = Math.min(seats.size(), from + Authority.BLOCK_CARDS);
                for (VerifiedGrant verified : grants) {
                    Map<Serial, CardSupply> sent = verified.supply(seats.subList(from, to), withKeys);
                    merge(verified.grantor().link().role(), sent, cards.subList(from, to));
                    if (withKeys && verified.grant().keysByGrant()) {
                        requireAllKeys(verified.grantor().link().role(), sent.values());
                    }
                }
            }
            if (withKeys) {
                deriveOwn(seats, cards);
            }
        } catch (RuntimeException e) {
            cards.forEach(CardSupply::close);
            throw e;
        }
        return cards.stream()
                .map(card -> new Supply(new CardKeys(card.keys()), card.columns()))
                .toList();
    }

    /** Of an authorizer's data, only the columns that the profile leaves to it are taken. */
    private void merge(Authorizer from, Map<Serial, CardSupply> sent, List<CardSupply> cards) {
        List<String> columns =
                profile.columnsFrom(from).stream().map(Column::name).toList();
        for (CardSupply card : cards) {
            CardSupply part = sent.get(card.serial());
            if (part != null) {
                card.keys().putAll(part.keys());
                part.columns().keySet().retainAll(columns);
                card.columns().putAll(part.columns());
            }
        }
    }

    /** An authorizer that was not given the other's memory map derives keys for the wrong slots. */
    private void requireAllKeys(Authorizer from, Collection<CardSupply> sent) {
        List<String> slots =
                slotsOf(role -> role == from).stream().map(KeySlot::name).toList();
        if (!sent.stream().allMatch(card -> card.keys().keySet().containsAll(slots))) {
            throw TEXTS.notReady("grant.keysMissing", from.title());
        }
    }

    private List<KeySlot> slotsOf(Predicate<Authorizer> holder) {
        return profile.keySlots().stream()
                .filter(slot -> !slot.later() && holder.test(slot.master().authorizer()))
                .toList();
    }

    /** The keys that no authorizer sends come from the station's vault. */
    private void deriveOwn(List<Seat> seats, List<CardSupply> cards) {
        List<KeySlot> slots = slotsOf(role -> !sendingKeys.contains(role));
        if (!slots.isEmpty()) {
            Iterator<Secret> keys = vault.get()
                    .derive(seats.stream()
                            .flatMap(seat -> slots.stream().map(slot -> slot.derivation(seat.uid())))
                            .toList())
                    .iterator();
            cards.forEach(card -> slots.forEach(slot -> card.keys().put(slot.name(), keys.next())));
        }
    }

    @Override
    public void close() {
        reporter.batchEnded();
    }
}
