package org.cardwright.engine.classic;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.classic.Sector;
import org.cardwright.profiles.classic.SectorKey;
import org.jspecify.annotations.Nullable;

/** Opens one card's sectors with keys from the vault. A Classic key has no version, so each that the vault has is tried. */
final class SectorKeyring {
    private final ChipContext context;
    private final Uid uid;
    private final SectorAccess access;
    private @Nullable List<KeyInfo> inVault;

    SectorKeyring(ChipContext context, Uid uid, SectorAccess access) {
        this.context = context;
        this.uid = uid;
        this.access = access;
    }

    boolean open(Sector sector, Sector.Opening opening) throws CardException {
        if (!(opening.key() instanceof SectorKey.Derived derived)) {
            return access.open(sector, opening, new CardKeys(Map.of()));
        }
        for (int version : versions(derived.slot().master().label())) {
            KeySlot slot = derived.slot().withVersion(version);
            Secret value = context.derive(List.of(slot.derivation(uid))).get(0);
            try (CardKeys keys = new CardKeys(Map.of(slot.name(), value))) {
                if (access.open(sector, opening, keys)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Newest first. A rehearsal may be given a label's key after the first look, so a miss looks again. */
    private List<Integer> versions(String label) {
        if (inVault == null
                || inVault.stream().noneMatch(key -> key.id().label().equals(label))) {
            inVault = context.masterKeys();
        }
        return inVault.stream()
                .filter(key -> key.id().label().equals(label))
                .map(key -> key.id().version())
                .sorted(Comparator.reverseOrder())
                .toList();
    }
}
