package org.cardwright.engine.cipurse;

import java.util.List;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.FolderAttributes;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.CipurseImage;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.FileImage;
import org.cardwright.profiles.cipurse.Folder;
import org.cardwright.profiles.field.RecordData;

/** Proves every key of a finished card, and compares every rule and every file that can be read with its image. */
final class ReadBack {
    private static final Texts TEXTS = Texts.of(ReadBack.class);

    private final CipurseSession session;

    ReadBack(CipurseSession session) {
        this.session = session;
    }

    void compare(CipurseLayout layout, CipurseImage image) throws CardException, Rejection {
        for (CipurseImage.FolderImage folder : image.folders()) {
            compareFolder(folder.folder());
            if (folder.folder().isMaster() && layout.idInfoRules().isPresent()) {
                session.selectFile(Cipurse.ID_INFO);
                require(
                        "EF.ID_INFO",
                        session.card.fileAttributes().rules(),
                        ChipTerms.rules(layout.idInfoRules().get(), session.masterKeyCount()));
            }
            for (FileImage file : folder.files()) {
                session.selectFile(file.file().fid());
                require(file.file().name(), session.card.fileAttributes(), ChipTerms.attributes(file.file()));
            }
            for (FileImage file : folder.files()) {
                if (!file.file().isSecret()) {
                    compareContent(file);
                }
            }
            for (int number = ChipTerms.ADMIN_KEY + 1;
                    number <= folder.folder().keys().size();
                    number++) {
                session.use(number);
            }
        }
    }

    private void compareFolder(Folder folder) throws CardException, Rejection {
        session.administer(folder);
        FolderAttributes found = session.folderAttributes();
        int keys = folder.isMaster() ? found.keys().size() : 0;
        require(folder.name(), found.rules(), ChipTerms.rules(folder.rules(), keys));
        for (int spare = folder.keys().size(); spare < keys; spare++) {
            if (!found.keys().get(spare).kvv().equals(found.keys().get(0).kvv())) {
                throw differs(TEXTS.get("key.differs", spare + 1, folder.name()));
            }
        }
        if (!folder.isMaster()) {
            require(folder.name(), found.header(), ChipTerms.header(folder));
        }
        for (int number = folder.keys().size(); number >= ChipTerms.ADMIN_KEY; number--) {
            Folder.Key key = folder.keys().get(number - 1);
            FolderAttributes.Key told = found.keys().get(number - 1);
            require(
                    key.slot().name(),
                    describe(told.info(), told.attribute()),
                    describe(ChipTerms.version(key), ChipTerms.attribute(key)));
        }
    }

    private void compareContent(FileImage wanted) throws CardException, Rejection {
        CipurseFile file = wanted.file();
        List<RecordData> found = session.read(file)
                .orElseThrow(() -> differs(TEXTS.get("unreadable", file.name())))
                .records();
        // Whether a new cyclic file has no records, or records of zeros, is not public.
        boolean same = file.content() == CipurseFile.Data.CYCLIC
                ? found.stream().allMatch(RecordData::isAllZeros)
                : found.equals(wanted.records());
        if (!same) {
            throw differs(TEXTS.get("content.differs", file.name()));
        }
    }

    private static String describe(int version, int attribute) {
        return "v%d, %02X".formatted(version, attribute);
    }

    private static void require(String what, Object found, Object wanted) throws Rejection {
        if (!found.equals(wanted)) {
            throw differs(TEXTS.get("setting.differs", what, found.toString(), wanted.toString()));
        }
    }

    private static Rejection differs(Message detail) {
        return new Rejection(RejectReason.READ_BACK_DIFFERS, detail);
    }
}
