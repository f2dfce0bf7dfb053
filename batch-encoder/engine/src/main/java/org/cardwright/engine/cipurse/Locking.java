package org.cardwright.engine.cipurse;

import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.FolderAttributes;
import org.cardwright.chips.reader.CardException;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.Folder;
import org.cardwright.profiles.cipurse.Rules;

/** Gives a filled card its final rules: files first, then EF.ID_INFO, the applications, and the MF last. */
final class Locking {
    private final Visit visit;
    private final CipurseLayout layout;

    private final boolean begun;

    /** With {@code begun}, an earlier visit may have locked some of it, so rules are read before they are written. */
    Locking(Visit visit, CipurseLayout layout, boolean begun) {
        this.begun = begun;
        this.visit = visit;
        this.layout = layout;
    }

    /** What an earlier visit has locked is left alone. */
    void lock() throws CardException, Rejection {
        for (Folder application : layout.applications()) {
            visit.administer(application);
            for (CipurseFile file : application.files()) {
                lockFile(file.fid(), file.rules());
            }
        }
        if (layout.idInfoRules().isPresent()) {
            visit.administer(layout.master());
            lockFile(Cipurse.ID_INFO, layout.idInfoRules().get());
        }
        for (Folder application : layout.applications()) {
            lockFolder(application);
        }
        lockFolder(layout.master());
    }

    private void lockFile(int fid, Rules rules) throws CardException {
        visit.selectFile(fid);
        if (!begun || !visit.card.fileAttributes().rules().equals(ChipTerms.rules(rules))) {
            visit.card.updateRules(ChipTerms.rules(rules));
            visit.commit();
        }
    }

    private void lockFolder(Folder folder) throws CardException, Rejection {
        visit.administer(folder);
        FolderAttributes found = visit.card.folderAttributes();
        for (Folder.Key key : folder.keys()) {
            if (key.number() <= found.keys().size()
                    && found.keys().get(key.number() - 1).attribute() != ChipTerms.attribute(key)) {
                visit.card.updateKeyAttribute(key.number(), ChipTerms.attribute(key));
            }
        }
        if (!found.rules().equals(ChipTerms.rules(folder.rules()))) {
            visit.card.updateRules(ChipTerms.rules(folder.rules()));
        }
        visit.commit();
    }
}
