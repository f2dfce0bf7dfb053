package org.cardwright.authority.service;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.CardSupply;
import org.cardwright.authority.protocol.Denial;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.register.Attachments;
import org.cardwright.authority.register.GrantRecord;
import org.cardwright.authority.wire.Enciphered;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.Derivation;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Column;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.jspecify.annotations.Nullable;

/** Makes what goes to a station with a grant: its memory map, and each card's keys and data. */
final class CardDataPreparation {
    private final KeyAuthority authority;

    CardDataPreparation(KeyAuthority authority) {
        this.authority = authority;
    }

    /** The authority's own copy of a profile, which must be the one that the station has. */
    BoundProfile profile(String name, Bytes digest) {
        BoundProfile profile;
        try {
            profile = authority.setting().schemes().named(name);
        } catch (Outage away) {
            throw away;
        } catch (Refusal refusal) {
            throw Denial.UNKNOWN_PROFILE.with(refusal.message());
        }
        if (!profile.digest().equals(digest)) {
            throw Denial.PROFILE_DIFFERS.with(name, profile.digest());
        }
        return profile;
    }

    /** Fixed when it is signed, so that a key changed meanwhile cannot leave a card half under each. */
    Map<String, Integer> keyVersions(GrantRecord record) {
        Optional<Grant> earlier = record.signed().filter(Grant::keysByGrant);
        if (earlier.isPresent()) {
            return earlier.get().keyVersions();
        }
        BoundProfile layout = layout(record);
        for (KeySlot slot : ownSlots(layout)) {
            if (authority.setting().vault().get().find(slot.master().id()).isEmpty()) {
                throw Texts.of(CardDataPreparation.class)
                        .notReady(
                                "grant.noMasterKey", record.id(), slot.master().id());
            }
        }
        return layout.masterKeys().stream()
                .filter(key -> key.authorizer() == authority.role())
                .collect(Collectors.toMap(MasterKey::label, MasterKey::version, (first, same) -> first));
    }

    /** Refuses while the profile needs columns from this authorizer and no list has brought them. */
    void requireData(GrantRecord record) {
        List<String> needed = layout(record).columnsFrom(authority.role()).stream()
                .filter(Column::required)
                .map(Column::name)
                .toList();
        if (!needed.isEmpty() && record.attachments().data().isEmpty()) {
            throw Texts.of(CardDataPreparation.class).badInput("amend.dataNeeded", record.id(), needed);
        }
    }

    private BoundProfile layout(GrantRecord record) {
        return layout(record.id(), record.request().profile(), record.request().profileDigest(), record.attachments());
    }

    private BoundProfile layout(String grant, String name, Bytes digest, Attachments attachments) {
        if (attachments.map() == null) {
            return profile(name, digest);
        }
        try (Secret map =
                attachments.map().open(mapPurpose(grant), authority.keys().storageKey())) {
            String source = new String(map.expose(), StandardCharsets.UTF_8);
            return authority.setting().schemes().bind(Profiles.parse(source, grant));
        }
    }

    Enciphered store(String grant, Profile map) {
        return Enciphered.of(
                map.source().getBytes(StandardCharsets.UTF_8),
                mapPurpose(grant),
                authority.keys().storageKey());
    }

    @Nullable
    Enciphered mapFor(Grant grant, Attachments attachments, MessagingKey station) {
        if (attachments.map() == null) {
            return null;
        }
        try (Secret map =
                attachments.map().open(mapPurpose(grant.id()), authority.keys().storageKey())) {
            return Enciphered.of(map.expose(), grant.mapPurpose(), station);
        }
    }

    List<Enciphered> store(String grant, CardList cards, Function<Serial, Map<String, String>> data) {
        List<Enciphered> parts = new ArrayList<>();
        for (int from = 0; from < cards.size(); from += Attachments.CARDS_A_PART) {
            List<CardSupply> part = IntStream.range(from, Math.min(cards.size(), from + Attachments.CARDS_A_PART))
                    .mapToObj(cards::serial)
                    .map(serial -> checked(new CardSupply(serial, Map.of(), data.apply(serial))))
                    .toList();
            parts.add(CardSupply.encipher(
                    part, dataPurpose(grant, parts.size()), authority.keys().storageKey()));
        }
        return parts;
    }

    private static CardSupply checked(CardSupply card) {
        if (card.columnLength() > CardSupply.MAX_COLUMN_BYTES) {
            throw Texts.of(CardDataPreparation.class)
                    .badInput("amend.tooMuchData", card.serial(), CardSupply.MAX_COLUMN_BYTES);
        }
        return card;
    }

    /** Nothing if the grant brings neither keys nor data. Only cards with a UID get keys. */
    List<Enciphered> block(ClaimDecision decision, MessagingKey station) {
        Grant grant = decision.grant();
        Attachments attachments = decision.attachments();
        CardList cards = decision.cards();
        if (cards.isEmpty() || !(decision.keys() || grant.withData())) {
            return List.of();
        }
        Map<Integer, List<CardSupply>> parts = new HashMap<>();
        List<CardSupply> supplies = new ArrayList<>();
        for (int at = 0; at < cards.size(); at++) {
            Map<String, String> columns = Map.of();
            if (grant.withData()) {
                int index = decision.list().indexOf(cards.serial(at));
                columns = parts.computeIfAbsent(
                                index / Attachments.CARDS_A_PART, part -> data(grant, attachments, part))
                        .get(index % Attachments.CARDS_A_PART)
                        .columns();
            }
            supplies.add(new CardSupply(cards.serial(at), new HashMap<>(), columns));
        }
        try {
            if (decision.keys()) {
                BoundProfile layout = layout(grant.id(), grant.profile(), grant.profileDigest(), attachments);
                derive(layout.withKeyVersions(grant.keyVersions()), cards, supplies);
            }
            return List.of(CardSupply.encipher(supplies, grant.blockPurpose(), station));
        } finally {
            supplies.forEach(CardSupply::close);
        }
    }

    private void derive(BoundProfile layout, CardList cards, List<CardSupply> supplies) {
        List<KeySlot> slots = ownSlots(layout);
        List<Derivation> derivations = new ArrayList<>();
        List<CardSupply> keyed = new ArrayList<>();
        for (int at = 0; at < cards.size(); at++) {
            Uid uid = cards.uid(at);
            if (uid != null) {
                slots.forEach(slot -> derivations.add(slot.derivation(uid)));
                keyed.add(supplies.get(at));
            }
        }
        Iterator<Secret> keys = authority.keys().cardKeys().derive(derivations).iterator();
        keyed.forEach(card -> slots.forEach(slot -> card.keys().put(slot.name(), keys.next())));
    }

    private List<KeySlot> ownSlots(BoundProfile layout) {
        return layout.keySlots().stream()
                .filter(slot -> !slot.later() && slot.master().authorizer() == authority.role())
                .toList();
    }

    private List<CardSupply> data(Grant grant, Attachments attachments, int part) {
        return CardSupply.decipher(
                attachments.data().get(part),
                dataPurpose(grant.id(), part),
                authority.keys().storageKey());
    }

    private static String mapPurpose(String grant) {
        return "stored map " + grant;
    }

    private static String dataPurpose(String grant, int part) {
        return "stored data " + grant + " " + part;
    }
}
