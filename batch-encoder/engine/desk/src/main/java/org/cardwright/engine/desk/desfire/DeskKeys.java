package org.cardwright.engine.desk.desfire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.desfire.ChipTerms;
import org.cardwright.engine.samav2.internal.ServiceSam;
import org.cardwright.engine.samav2.internal.ServiceSams;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.desfire.DesfireKey;

/**
 * One card's keys. An attached SAM that holds them is preferred. Otherwise they are derived in the vault when first
 * needed, at the version that the card says it holds.
 */
final class DeskKeys implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(DeskKeys.class);

    private record Authenticated(CardKey key, KeyHolder holder) {}

    private final Supplier<Vault> vault;
    private final Optional<ServiceSams> sams;
    private final Desfire card;
    private final Uid uid;
    private final int aid;
    private final Map<Integer, Authenticated> authenticated = new HashMap<>();
    private final Set<Integer> proven = new HashSet<>();
    private final List<CardKeys> derived = new ArrayList<>();
    private Optional<ServiceSam> sam = Optional.empty();
    private Optional<KeyId> readingKey = Optional.empty();
    private Optional<Uid> source = Optional.empty();
    private boolean sessionIsStale;

    DeskKeys(Supplier<Vault> vault, Optional<ServiceSams> sams, Desfire card, Uid uid, int aid) {
        this.vault = vault;
        this.sams = sams;
        this.card = card;
        this.uid = uid;
        this.aid = aid;
    }

    /** The label of the master key that a position holds once it is in use. */
    static String label(DesfireKey position) {
        return position.replacement().orElse(position.slot()).master().label();
    }

    /**
     * Takes the SAM that has all of these uses left, by the keys' labels, and returns its serial. Empty if the vault
     * serves. It sends nothing to the card.
     */
    Optional<Uid> reserve(Map<String, Integer> uses) {
        if (sams.isEmpty() || readingKey.isEmpty()) {
            return Optional.empty();
        }
        if (sam.isPresent()) {
            sam.get().close();
            sam = Optional.empty();
            endSession();
        }
        sam = sams.get().reserve(readingKey.get(), uses);
        Optional<Uid> serial = sam.map(ServiceSam::serial);
        if (serial.isEmpty() && source.isPresent() && !uses.keySet().stream().allMatch(this::hasInVault)) {
            throw TEXTS.notReady("keys.notTogether", List.copyOf(uses.keySet()));
        }
        if (!serial.equals(source)) {
            sessionIsStale |= !proven.isEmpty();
            authenticated.clear();
            proven.clear();
            source = serial;
        }
        return serial;
    }

    /** Whether the card has accepted the key of this position, from the SAM or the vault that now serves. */
    boolean isProven(DesfireKey position) {
        return proven.contains(position.number());
    }

    private boolean hasInVault(String label) {
        return vault.get().keys().stream().anyMatch(key -> key.id().label().equals(label));
    }

    List<Message> warnings() {
        return sam.map(ServiceSam::warnings).orElse(List.of());
    }

    /** A position that still holds its placeholder key gets its own key first. */
    void authenticate(DesfireKey position) throws CardException {
        int number = position.number();
        selectIfStale();
        Authenticated known = authenticated.get(number);
        if (known != null) {
            card.authenticate(number, known.key(), known.holder());
            return;
        }
        int version = card.keyVersion(number);
        if (readingKey.isEmpty()) {
            readingKey =
                    Optional.of(position.slot().withVersion(version).master().id());
            reserve(Map.of(label(position), 1));
        }
        if (attempt(number, position.replacement().orElse(position.slot()).withVersion(version))) {
            return;
        }
        KeySlot placeholder = position.slot().withVersion(version);
        if (position.replacement().isPresent() && isAvailable(placeholder)) {
            KeySlot own = position.replacement().get();
            if (isAvailable(own) && card.tryKey(number, ChipTerms.key(placeholder), holder(placeholder, own))) {
                card.changeKey(number, ChipTerms.key(placeholder), ChipTerms.key(own));
                if (attempt(number, own)) {
                    return;
                }
            }
        }
        throw sam.isEmpty() && !hasInVault(label(position))
                ? TEXTS.notReady("key.nowhere", label(position), version)
                : TEXTS.checkFailed("key.foreign", uid, number, version);
    }

    @Override
    public void close() {
        derived.forEach(CardKeys::close);
        sam.ifPresent(ServiceSam::close);
    }

    /** The SAM kept the session, and may serve another card before it comes back. */
    private void endSession() {
        authenticated.clear();
        sessionIsStale = true;
    }

    private void selectIfStale() throws CardException {
        if (sessionIsStale) {
            card.close();
            card.select(aid);
            sessionIsStale = false;
        }
    }

    private boolean attempt(int number, KeySlot slot) throws CardException {
        if (!isAvailable(slot)) {
            return false;
        }
        Authenticated candidate = new Authenticated(ChipTerms.key(slot), holder(slot));
        boolean accepted = card.tryKey(number, candidate.key(), candidate.holder());
        if (accepted) {
            authenticated.put(number, candidate);
            proven.add(number);
        }
        return accepted;
    }

    private boolean isAvailable(KeySlot slot) {
        return sam.map(reserved -> reserved.holds(Set.of(slot.master().label())))
                .orElseGet(() -> slot.master().version() > 0
                        && vault.get().find(slot.master().id()).isPresent());
    }

    private KeyHolder holder(KeySlot... slots) {
        if (sam.isPresent()) {
            return sam.get().holder(uid, slots);
        }
        List<Secret> values = vault.get()
                .derive(Arrays.stream(slots).map(slot -> slot.derivation(uid)).toList());
        CardKeys keys = new CardKeys(
                IntStream.range(0, slots.length).boxed().collect(Collectors.toMap(i -> slots[i].name(), values::get)));
        derived.add(keys);
        return new ClearKeys(keys);
    }
}
