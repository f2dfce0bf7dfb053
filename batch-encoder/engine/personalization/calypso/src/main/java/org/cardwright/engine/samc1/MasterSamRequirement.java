package org.cardwright.engine.samc1;

import java.util.Optional;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SystemKey;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.SamContext;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.samc1.SamC1Layout;

/**
 * The need for the master SAM.
 *
 * @param making the kind of SAM whose keys it must hold; absent where it only raises ceilings
 */
record MasterSamRequirement(SamContext context, Optional<SamC1Layout> making) implements SamRequirement<SamC1> {
    private static final Texts TEXTS = Texts.of(MasterSamRequirement.class);

    @Override
    public Chip chip() {
        return Chip.SAM_C1;
    }

    @Override
    public Optional<Uid> identify(CardLink link) {
        return SamC1.on(link).map(SamC1::serial);
    }

    @Override
    public Message title() {
        return making.map(kind -> TEXTS.get("need.masterOf", kind.kind())).orElseGet(() -> TEXTS.get("need.master"));
    }

    @Override
    public boolean master() {
        return true;
    }

    @Override
    public Optional<SamC1> open(CardLink link) throws CardException {
        SamC1 sam = SamC1.on(link).orElseThrow();
        boolean fit = Unlocker.of(context).unlock(sam) && (making.isEmpty() || holdsKeysOf(sam, making.get()));
        return fit ? Optional.of(sam) : Optional.empty();
    }

    /** Where a master keeps the system keys of others is not public, so both of its key files count. */
    static boolean holds(SamC1 master, SystemKey role, KeyRef key) throws CardException {
        return master.memory().workKey(key).isPresent()
                || master.memory().systemKey(role).ref().equals(key);
    }

    private static boolean holdsKeysOf(SamC1 master, SamC1Layout kind) throws CardException {
        for (SystemKey role : SystemKey.values()) {
            if (!holds(master, role, SamC1Kinds.systemKey(kind, role))) {
                return false;
            }
        }
        for (SamC1Layout.Entry entry : kind.workKeys()) {
            if (master.memory().workKey(SamC1Kinds.ref(entry.key())).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
