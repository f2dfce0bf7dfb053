package org.cardwright.profiles.classic;

import java.util.List;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.profiles.KeySlot;

/** A sector's six-byte key. */
public sealed interface SectorKey {
    int LENGTH = 6;
    SectorKey FACTORY = new Published(Bytes.fromHex("FFFFFFFFFFFF"));

    /** The caller wipes it. */
    Secret value(CardKeys keys);

    /** A key that everyone knows. */
    record Published(Bytes key) implements SectorKey {
        @Override
        public Secret value(CardKeys keys) {
            return Secret.owning(key.toArray());
        }

        @Override
        public String toString() {
            return "published";
        }
    }

    /**
     * Six bytes of a derived key.
     *
     * @param positions which ones, counted from 1
     */
    record Derived(KeySlot slot, List<Integer> positions) implements SectorKey {
        @Override
        public Secret value(CardKeys keys) {
            byte[] derived = keys.get(slot.name()).expose();
            byte[] key = new byte[LENGTH];
            for (int i = 0; i < LENGTH; i++) {
                key[i] = derived[positions.get(i) - 1];
            }
            return Secret.owning(key);
        }

        @Override
        public String toString() {
            return slot.describe();
        }
    }
}
