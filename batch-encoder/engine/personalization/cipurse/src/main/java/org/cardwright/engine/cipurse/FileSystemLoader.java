package org.cardwright.engine.cipurse;

import java.util.HashSet;
import java.util.Set;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.CipurseImage;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.FileImage;
import org.cardwright.profiles.cipurse.Folder;

/**
 * Gives a card its applications, keys and data, starting from whatever an earlier attempt left. Nothing is locked yet, so
 * every step can be repeated. Key 1 of the MF comes last, and so says that all the rest is there.
 */
final class FileSystemLoader {
    private static final Texts TEXTS = Texts.of(FileSystemLoader.class);

    private final CipurseSession session;
    private final CipurseLayout layout;
    private final SamSecrets secrets;
    private final SameCard sameCard;

    /** Fails if another card has taken this one's place. */
    interface SameCard {
        /** A SAM cannot leave its contacts unseen, and its reader has no UID to give. */
        SameCard IN_CONTACTS = () -> {};

        void require() throws CardException;
    }

    FileSystemLoader(CipurseSession session, CipurseLayout layout, SamSecrets secrets, SameCard sameCard) {
        this.sameCard = sameCard;
        this.session = session;
        this.layout = layout;
        this.secrets = secrets;
    }

    void fill(CipurseImage image) throws CardException, Rejection {
        for (CipurseImage.FolderImage application : image.applications()) {
            Set<CipurseFile> present = open(application.folder());
            for (FileImage file : application.files()) {
                if (!present.contains(file.file())) {
                    session.createFile(file.file());
                }
                write(file);
            }
        }
        enterMaster();
        replaceSpareKeys();
        replaceKeys(layout.master());
    }

    /** An MF may come with more keys than the profile lists. They get the value of key 1, so that none stays public. */
    private void replaceSpareKeys() throws CardException {
        Folder.Key admin = layout.master().keys().get(0);
        for (int number = session.masterKeyCount();
                number > layout.master().keys().size();
                number--) {
            session.card.updateKey(
                    number, ChipTerms.version(admin), admin.slot().name());
            session.commit();
        }
    }

    /** Leaves the application selected, with its own keys. Returns the files that it has already. */
    private Set<CipurseFile> open(Folder application) throws CardException, Rejection {
        Set<CipurseFile> present = new HashSet<>();
        if (session.select(application)) {
            for (CipurseFile file : application.files()) {
                if (session.hasFile(file)) {
                    present.add(file);
                }
            }
        } else {
            enterMaster();
            session.createApplication(application);
        }
        if (!session.select(application)) {
            throw new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get("absent", application.name()));
        }
        if (!session.tryOwnKey(ChipTerms.ADMIN_KEY)) {
            // Through a SAM, an application is created with factory keys.
            requireFirstKey(application, KeyHolder.FACTORY);
            replaceKeys(application);
            session.use(ChipTerms.ADMIN_KEY);
        }
        return present;
    }

    private void enterMaster() throws CardException, Rejection {
        session.select(layout.master());
        requireFirstKey(layout.master(), ChipTerms.deliverySlot(layout));
    }

    private void requireFirstKey(Folder folder, String slot) throws CardException, Rejection {
        if (!session.tryFirstKey(slot)) {
            throw new Rejection(RejectReason.FOREIGN_KEYS, TEXTS.get("foreign", folder.name()));
        }
        sameCard.require();
    }

    /** Key 1 goes last, because a chip without transactions may be pulled between any two. */
    private void replaceKeys(Folder folder) throws CardException {
        for (int number = folder.keys().size(); number >= ChipTerms.ADMIN_KEY; number--) {
            Folder.Key key = folder.keys().get(number - 1);
            session.card.updateKey(number, ChipTerms.version(key), key.slot().name());
        }
        session.commit();
    }

    private void write(FileImage image) throws CardException {
        CipurseFile file = image.file();
        if (file.isSecret()) {
            secrets.load(session, file);
            session.commit();
        }
        for (int i = 0; i < image.records().size(); i++) {
            byte[] content = image.records().get(i).bytes();
            if (file.isBinary()) {
                session.files().updateBinary(file.sfid(), content);
            } else {
                session.files().updateRecord(file.sfid(), i + 1, content);
            }
            // The size of a chip's transaction buffer is not public, so no transaction holds more than one record.
            if (file.transactional()) {
                session.commit();
            }
        }
    }
}
