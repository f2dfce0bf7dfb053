package org.cardwright.common.keys;

import java.util.Map;
import java.util.Set;
import org.cardwright.common.Secret;

/** One card's clear keys, by the slot names that its profile gives them. Closing wipes them all. */
public final class CardKeys implements AutoCloseable {
    private final Map<String, Secret> bySlot;

    /** Takes over the secrets. */
    public CardKeys(Map<String, Secret> bySlot) {
        this.bySlot = Map.copyOf(bySlot);
    }

    public Set<String> slots() {
        return bySlot.keySet();
    }

    /** The key stays this object's: do not close it. */
    public Secret get(String slot) {
        Secret key = bySlot.get(slot);
        if (key == null) {
            throw new IllegalArgumentException("No key was derived for " + slot);
        }
        return key;
    }

    @Override
    public void close() {
        bySlot.values().forEach(Secret::close);
    }
}
