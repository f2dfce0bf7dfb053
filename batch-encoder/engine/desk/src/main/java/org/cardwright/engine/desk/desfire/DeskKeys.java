package org.cardwright.engine.desk.desfire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.KeyHolder;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.desfire.ChipTerms;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.desfire.DesfireKey;

/** One card's keys, derived in the vault when first needed and at the version that the card says it holds. */
final class DeskKeys implements AutoCloseable {
    private static final Texts TEXTS = Texts.of(DeskKeys.class);

    private record Authenticated(CardKey key, KeyHolder holder) {}

    private final Supplier<Vault> vault;
    private final Desfire card;
    private final Uid uid;
    private final Map<Integer, Authenticated> authenticated = new HashMap<>();
    private final List<CardKeys> derived = new ArrayList<>();

    DeskKeys(Supplier<Vault> vault, Desfire card, Uid uid) {
        this.vault = vault;
        this.card = card;
        this.uid = uid;
    }

    /** A position that still holds its placeholder key gets its own key first. */
    void authenticate(DesfireKey position) throws CardException {
        int number = position.number();
        Authenticated known = authenticated.get(number);
        if (known != null) {
            card.authenticate(number, known.key(), known.holder());
            return;
        }
        int version = card.keyVersion(number);
        if (attempt(number, position.replacement().orElse(position.slot()).withVersion(version))) {
            return;
        }
        KeySlot placeholder = position.slot().withVersion(version);
        if (position.replacement().isPresent() && isInVault(placeholder)) {
            KeySlot own = position.replacement().get();
            if (card.tryKey(number, ChipTerms.key(placeholder), holder(placeholder, own))) {
                card.changeKey(number, ChipTerms.key(placeholder), ChipTerms.key(own));
                if (attempt(number, own)) {
                    return;
                }
            }
        }
        throw TEXTS.checkFailed("key.foreign", uid, number, version);
    }

    @Override
    public void close() {
        derived.forEach(CardKeys::close);
    }

    private boolean attempt(int number, KeySlot slot) throws CardException {
        if (!isInVault(slot)) {
            return false;
        }
        Authenticated candidate = new Authenticated(ChipTerms.key(slot), holder(slot));
        boolean accepted = card.tryKey(number, candidate.key(), candidate.holder());
        if (accepted) {
            authenticated.put(number, candidate);
        }
        return accepted;
    }

    private boolean isInVault(KeySlot slot) {
        return slot.master().version() > 0
                && vault.get().find(slot.master().id()).isPresent();
    }

    private KeyHolder holder(KeySlot... slots) {
        List<Secret> values = vault.get()
                .derive(Arrays.stream(slots).map(slot -> slot.derivation(uid)).toList());
        CardKeys keys = new CardKeys(
                IntStream.range(0, slots.length).boxed().collect(Collectors.toMap(i -> slots[i].name(), values::get)));
        derived.add(keys);
        return new ClearKeys(keys);
    }
}
