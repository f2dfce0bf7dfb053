package org.cardwright.engine.cipurse;

import java.util.Collections;
import java.util.List;
import org.cardwright.chips.cipurse.AccessRules;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.FolderAttributes;
import org.cardwright.chips.reader.CardException;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.Folder;

/** Gives a filled card its final rules: files first, then EF.ID_INFO, the applications, and the MF last. */
final class Locking {
    private final CipurseSession session;
    private final CipurseLayout layout;

    private final boolean begun;

    /** With {@code begun}, an earlier attempt may have locked some of it, so rules are read before they are written. */
    Locking(CipurseSession session, CipurseLayout layout, boolean begun) {
        this.begun = begun;
        this.session = session;
        this.layout = layout;
    }

    /** What an earlier attempt has locked is left alone. */
    void lock() throws CardException, Rejection {
        for (Folder application : layout.applications()) {
            session.administer(application);
            for (CipurseFile file : application.files()) {
                lockFile(file.fid(), ChipTerms.rules(file.rules()));
            }
        }
        if (layout.idInfoRules().isPresent()) {
            session.administer(layout.master());
            lockFile(Cipurse.ID_INFO, ChipTerms.rules(layout.idInfoRules().get(), session.masterKeyCount()));
        }
        for (Folder application : layout.applications()) {
            lockFolder(application);
        }
        lockFolder(layout.master());
    }

    private void lockFile(int fid, AccessRules rules) throws CardException {
        session.selectFile(fid);
        if (!begun || !session.card.fileAttributes().rules().equals(rules)) {
            session.card.updateRules(rules);
            session.commit();
        }
    }

    private void lockFolder(Folder folder) throws CardException, Rejection {
        session.administer(folder);
        // An application that no attempt has begun to lock is as it was created.
        AccessRules rules = ChipTerms.rules(folder.rules().unlocked());
        List<Integer> attributes = Collections.nCopies(folder.keys().size(), Cipurse.KEY_CHANGEABLE);
        if (begun || folder.isMaster()) {
            FolderAttributes found = session.folderAttributes();
            rules = found.rules();
            attributes =
                    found.keys().stream().map(FolderAttributes.Key::attribute).toList();
        }
        for (Folder.Key key : folder.keys()) {
            if (key.number() <= attributes.size() && attributes.get(key.number() - 1) != ChipTerms.attribute(key)) {
                session.card.updateKeyAttribute(key.number(), ChipTerms.attribute(key));
            }
        }
        AccessRules wanted = ChipTerms.rules(folder.rules(), folder.isMaster() ? attributes.size() : 0);
        if (!rules.equals(wanted)) {
            session.card.updateRules(wanted);
        }
        session.commit();
    }
}
