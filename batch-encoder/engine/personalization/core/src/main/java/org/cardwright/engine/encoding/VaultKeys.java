package org.cardwright.engine.encoding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeySource;
import org.cardwright.profiles.BoundProfile;

/** Derives whole blocks of cards' keys in one request to a holder of the master keys. */
public final class VaultKeys {
    private VaultKeys() {}

    /** The keys that encoding needs, for each card in order. The caller wipes them. */
    public static List<CardKeys> derive(KeySource source, BoundProfile profile, List<Uid> cards) {
        List<Map<String, Derivation>> wanted =
                cards.stream().map(profile::cardKeys).toList();
        Iterator<Secret> derived = source.derive(wanted.stream()
                        .flatMap(slots -> slots.values().stream())
                        .toList())
                .iterator();
        List<CardKeys> keys = new ArrayList<>(cards.size());
        for (Map<String, Derivation> slots : wanted) {
            Map<String, Secret> bySlot = new HashMap<>();
            slots.keySet().forEach(slot -> bySlot.put(slot, derived.next()));
            keys.add(new CardKeys(bySlot));
        }
        return keys;
    }
}
