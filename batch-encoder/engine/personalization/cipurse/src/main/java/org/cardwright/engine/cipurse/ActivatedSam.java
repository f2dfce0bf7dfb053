package org.cardwright.engine.cipurse;

import java.util.HashMap;
import java.util.Map;
import org.cardwright.chips.cipurse.CipurseSam;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.cipurse.SamKey;
import org.cardwright.chips.cipurse.SamKeys;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.SamKeyEntry;

/** A finished SAM of a known kind, with its application selected and its activation code given. */
record ActivatedSam(CipurseSam commands, Uid csn, CipurseLayout layout) {
    /** One card's keys: through this SAM where it holds their master, and otherwise from memory. */
    KeyHolder keysOf(CipurseLayout card, Uid uid, CardKeys inMemory) {
        Map<String, SamKey> bySlot = new HashMap<>();
        for (SamKeyEntry entry : layout.samKeys()) {
            if (entry.master().isEmpty()) {
                bySlot.put(KeyHolder.FACTORY, new SamKey(entry.keyId(), Bytes.EMPTY));
            }
            for (KeySlot slot : card.keySlots()) {
                if (entry.holds(slot.master())) {
                    bySlot.put(
                            slot.name(),
                            new SamKey(
                                    entry.keyId(slot.master().version()),
                                    slot.diversification().input(uid)));
                }
            }
        }
        return new SamKeys(commands, bySlot, inMemory);
    }
}
