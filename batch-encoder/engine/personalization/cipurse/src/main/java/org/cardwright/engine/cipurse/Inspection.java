package org.cardwright.engine.cipurse;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.FolderAttributes;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.Folder;

/** Refuses a card that cannot be finished, before anything is written. */
final class Inspection {
    private static final Texts TEXTS = Texts.of(Inspection.class);

    private Inspection() {}

    static void requireChip(ChipInfo chip, CipurseLayout layout) throws Rejection {
        for (Folder application : layout.applications()) {
            if (!chip.profileNames().contains(application.level().name())) {
                throw new Rejection(
                        RejectReason.WRONG_CHIP,
                        TEXTS.get("chip.profile", application.name(), application.level(), chip.profileNames()));
            }
        }
        if (layout.needsTransactions() && !chip.hasTransactions()) {
            throw new Rejection(RejectReason.WRONG_CHIP, TEXTS.get("chip.transactions"));
        }
    }

    /** True if the MF has its own key already, which it gets only after all applications are filled. */
    static boolean isKeyed(CipurseSession session, CipurseLayout layout, boolean resumed)
            throws CardException, Rejection {
        // Selecting ends an authentication, so it comes before the one in which the first application is created.
        List<Folder> present = new ArrayList<>();
        for (Folder application : layout.applications()) {
            if (session.select(application)) {
                present.add(application);
            }
        }
        session.select(layout.master());
        if (session.tryFirstKey(ChipTerms.deliverySlot(layout))) {
            requireRoom(session, layout, present, resumed);
            return false;
        }
        if (!session.tryOwnKey(ChipTerms.ADMIN_KEY)) {
            throw new Rejection(
                    RejectReason.FOREIGN_KEYS,
                    TEXTS.get("foreign", layout.master().name()));
        }
        if (!resumed) {
            throw new Rejection(RejectReason.ALREADY_ISSUED, TEXTS.get("issued"));
        }
        return true;
    }

    private static void requireRoom(CipurseSession session, CipurseLayout layout, List<Folder> present, boolean resumed)
            throws CardException, Rejection {
        FolderAttributes master = session.folderAttributes();
        if (master.keys().size() < layout.master().keys().size()) {
            throw new Rejection(
                    RejectReason.WRONG_STRUCTURE,
                    TEXTS.get(
                            "master.keys",
                            master.keys().size(),
                            layout.master().keys().size()));
        }
        for (int number = layout.master().keys().size() + 1;
                number <= master.keys().size();
                number++) {
            if (master.keys().get(number - 1).attribute() != Cipurse.KEY_CHANGEABLE) {
                throw new Rejection(RejectReason.WRONG_STRUCTURE, TEXTS.get("master.spareKey", number));
            }
        }
        int needed = 0;
        for (Folder application : layout.applications()) {
            if (!present.contains(application)) {
                needed += application.contentBytes();
            } else if (!resumed) {
                throw new Rejection(RejectReason.FOREIGN_KEYS, TEXTS.get("taken", application.aid()));
            }
        }
        int free = master.freeMemory().orElse(needed);
        if (free < needed) {
            throw new Rejection(RejectReason.TOO_LITTLE_MEMORY, TEXTS.get("memory", free, needed));
        }
    }
}
