package org.cardwright.engine.cipurse;

import java.util.Optional;
import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.FileCommands;
import org.cardwright.chips.cipurse.FolderAttributes;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Uid;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.Folder;
import org.cardwright.profiles.field.RecordData;

/** What a chip tells with no key. A refusal here means only that it is not the chip or the profile in question. */
final class Recognition {

    private Recognition() {}

    @FunctionalInterface
    private interface Question<T> {
        T askOf(Cipurse card) throws CardException;
    }

    /** Empty for a SAM, whose contact reader has none to report. */
    static Optional<Uid> contactlessUid(CardLink link) throws CardException {
        return ask(link, Cipurse::uid);
    }

    static Optional<ChipInfo> chipInfo(CardLink link) throws CardException {
        return ask(link, Cipurse::chipInfo);
    }

    /** Read twice, since nothing protects the answer and keys are derived from it. */
    static Optional<Uid> csn(CardLink link, CipurseLayout sam) throws CardException {
        CipurseLayout.CsnPlace place = sam.csn().orElseThrow();
        return ask(link, card -> {
            card.selectMaster();
            card.selectFile(place.fid());
            Uid csn = readCsn(card, place);
            if (!csn.equals(readCsn(card, place))) {
                throw MalformedReplyException.unsteady("CSN");
            }
            return csn;
        });
    }

    private static Uid readCsn(Cipurse card, CipurseLayout.CsnPlace place) throws CardException {
        return Uid.of(
                place.length() == 0
                        ? card.files().readRest(place.offset())
                        : card.files().readBinary(FileCommands.SELECTED, place.offset(), place.length()));
    }

    /**
     * Whether the chip has the layout's first application, with the profile's constants in the files that anyone may
     * read. Leaves that application selected.
     */
    static boolean carries(CardLink link, CipurseLayout layout) throws CardException {
        Folder application = layout.applications().get(0);
        return ask(link, card -> card.selectApplication(application.aid()) && hasConstants(card, application))
                .orElse(false);
    }

    /** The selected folder's attributes, where anyone may read them. */
    static Optional<FolderAttributes> attributes(CardLink link) throws CardException {
        return ask(link, Cipurse::folderAttributes);
    }

    /** Whether the MF, which is locked last, shows rules other than the layout's. */
    static boolean isUnfinished(CardLink link, CipurseLayout layout) throws CardException {
        new Cipurse(link).selectMaster();
        return attributes(link)
                .filter(master -> !master.rules()
                        .equals(ChipTerms.rules(
                                layout.master().rules(), master.keys().size())))
                .isPresent();
    }

    private static boolean hasConstants(Cipurse card, Folder application) throws CardException {
        for (CipurseFile file : application.files()) {
            if (file.isBinary() && file.rules().freelyReadable()) {
                RecordData found = file.fields().decode(card.files().readBinary(file.sfid(), 0, file.size()));
                if (!found.hasConstants()) {
                    return false;
                }
            }
        }
        return true;
    }

    private static <T> Optional<T> ask(CardLink link, Question<T> question) throws CardException {
        try (Cipurse card = new Cipurse(link)) {
            return Optional.of(question.askOf(card));
        } catch (CardRefusedException refused) {
            return Optional.empty();
        }
    }
}
