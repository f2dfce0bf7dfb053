package org.cardwright.engine.cipurse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.FileCommands;
import org.cardwright.chips.cipurse.FolderAttributes;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.cipurse.Status;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.FileImage;
import org.cardwright.profiles.cipurse.Folder;
import org.cardwright.profiles.field.RecordData;
import org.jspecify.annotations.Nullable;

/** A card and its keys. It selects and authenticates only when the card is not already so. */
final class CipurseSession {
    private static final Texts TEXTS = Texts.of(CipurseSession.class);

    final Cipurse card;
    private final KeyHolder keys;
    private final boolean transactions;
    private final Set<Bytes> absent = new HashSet<>();
    private @Nullable Folder folder;
    private boolean fileSelected;
    private int masterKeyCount;

    CipurseSession(Cipurse card, KeyHolder keys, ChipInfo chip) {
        this.card = card;
        this.keys = keys;
        transactions = chip.hasTransactions();
    }

    /** Selects the folder itself, and no file in it. False if the card lacks it. */
    boolean select(Folder wanted) throws CardException {
        if (wanted.equals(folder) && !fileSelected) {
            return true;
        }
        if (absent.contains(wanted.aid())) {
            return false;
        }
        folder = null;
        if (wanted.isMaster()) {
            card.selectMaster();
        } else if (!card.selectApplication(wanted.aid())) {
            absent.add(wanted.aid());
            return false;
        }
        folder = wanted;
        fileSelected = false;
        return true;
    }

    /** Selects the folder and authenticates with its own key 1. */
    void administer(Folder wanted) throws CardException, Rejection {
        if (!select(wanted)) {
            throw new Rejection(RejectReason.READ_BACK_DIFFERS, TEXTS.get("absent", wanted.name()));
        }
        use(ChipTerms.ADMIN_KEY);
    }

    /** Authenticates with a key of the selected folder, which must be the profile's. */
    void use(int keyNumber) throws CardException, Rejection {
        if (!tryOwnKey(keyNumber)) {
            throw new Rejection(
                    RejectReason.READ_BACK_DIFFERS,
                    TEXTS.get("key.differs", keyNumber, selected().name()));
        }
    }

    /** False too if the key is not at hand. */
    boolean tryOwnKey(int keyNumber) throws CardException {
        String slot = selected().keys().get(keyNumber - 1).slot().name();
        return card.isAuthenticated(keyNumber, slot) || (keys.has(slot) && card.authenticate(keyNumber, keys, slot));
    }

    /** Whether key 1 of the selected folder is still the one that it began with. */
    boolean tryFirstKey(String slot) throws CardException {
        return card.isAuthenticated(ChipTerms.ADMIN_KEY, slot) || card.authenticate(ChipTerms.ADMIN_KEY, keys, slot);
    }

    /** Of the selected folder, with no file in it selected. */
    FolderAttributes folderAttributes() throws CardException {
        FolderAttributes found = card.folderAttributes();
        if (selected().isMaster()) {
            masterKeyCount = found.keys().size();
        }
        return found;
    }

    /** How many keys the MF has. Unless its attributes have been read, it must be selected, and no file in it. */
    int masterKeyCount() throws CardException {
        return masterKeyCount > 0 ? masterKeyCount : folderAttributes().keys().size();
    }

    /** Commands on a file's content select that file. */
    FileCommands files() {
        fileSelected = true;
        return card.files();
    }

    void selectFile(int fid) throws CardException {
        fileSelected = true;
        card.selectFile(fid);
    }

    /** Ends the authentication. */
    boolean hasFile(CipurseFile file) throws CardException {
        fileSelected = true;
        return card.hasFile(file.fid());
    }

    void createApplication(Folder application) throws CardException {
        absent.remove(application.aid());
        card.createApplication(ChipTerms.unlocked(application));
        // A chip may select what it has just created.
        folder = null;
    }

    void createFile(CipurseFile file) throws CardException {
        fileSelected = true;
        card.createFile(ChipTerms.attributes(file)
                .withRules(ChipTerms.rules(file.rules().unlocked())));
        commit();
    }

    void commit() throws CardException {
        if (transactions) {
            card.commit();
        }
    }

    void cancel() throws CardException {
        if (transactions && card.isAuthenticated()) {
            card.cancel();
        }
    }

    /** With a key that may read the file, if one is at hand. A cyclic file gives as many records as it has. */
    Optional<FileImage> read(CipurseFile file) throws CardException {
        for (int reader : file.rules().readers()) {
            if (tryOwnKey(reader)) {
                return Optional.of(readContent(files(), file));
            }
        }
        return Optional.empty();
    }

    private FileImage readContent(FileCommands files, CipurseFile file) throws CardException {
        if (file.isBinary()) {
            return new FileImage(file, List.of(file.fields().decode(files.readBinary(file.sfid(), 0, file.size()))));
        }
        List<RecordData> records = new ArrayList<>();
        try {
            while (records.size() < file.records()) {
                records.add(file.fields().decode(files.readRecord(file.sfid(), records.size() + 1, file.size())));
            }
        } catch (CardRefusedException refused) {
            // Only a refusal that came protected leaves the channel open, and only such a one is believed.
            boolean ended = refused.status() == Status.NO_SUCH_RECORD && card.isAuthenticated();
            if (!ended || file.content() != CipurseFile.Data.CYCLIC) {
                throw refused;
            }
        }
        return new FileImage(file, records);
    }

    private Folder selected() {
        return Objects.requireNonNull(folder, "Select a folder first");
    }
}
