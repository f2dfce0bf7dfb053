package org.cardwright.engine.calypso;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.chips.calypso.Application;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.calypso.FileHeader;
import org.cardwright.chips.calypso.KeyRef;
import org.cardwright.chips.reader.CardException;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.calypso.CalypsoApplication;
import org.cardwright.profiles.calypso.CalypsoFile;
import org.cardwright.profiles.calypso.CalypsoImage;
import org.cardwright.profiles.calypso.CalypsoLayout;
import org.cardwright.profiles.calypso.FileImage;

/** Decodes what a Calypso card lets anyone read. It needs no SAM, so nothing that it shows is proven. */
final class CalypsoReader {
    private static final int STORED_VALUE_LID = 0x1000;

    private CalypsoReader() {}

    /** Empty unless the card has one of the profile's applications. */
    static Optional<CardReading> read(CalypsoCard card, BoundProfile profile) throws CardException {
        List<CardView.Section> sections = new ArrayList<>();
        Application last = null;
        boolean keysAreOurs = true;
        for (CalypsoApplication application :
                profile.layout(CalypsoLayout.class).applications()) {
            Optional<Application> selected = CalypsoHandler.trySelect(card, application);
            if (selected.isPresent()) {
                last = selected.get();
                List<KeyRef> keys = card.directory().keys();
                keysAreOurs &= keys.equals(CalypsoCandidate.refs(application));
                sections.addAll(new CalypsoImage.Directory(application, files(card, application))
                        .view(keys.stream().map(KeyRef::toString).toList(), facts(card, application, last)));
            }
        }
        if (last == null) {
            return Optional.empty();
        }
        return Optional.of(new CardReading(
                last.serial(),
                last.isPrimeRevision3() ? "Calypso Prime revision 3" : Chip.CALYPSO.title(),
                keysAreOurs ? List.of(profile.name()) : List.of(),
                new CardView(sections)));
    }

    private static List<CardView.Field> facts(CalypsoCard card, CalypsoApplication application, Application found)
            throws CardException {
        List<CardView.Field> facts = new ArrayList<>();
        if (found.invalidated()) {
            facts.add(CardView.Field.of("state", "invalidated"));
        }
        if (application.lid() == STORED_VALUE_LID && found.hasStoredValue()) {
            facts.add(CardView.Field.of(
                    "balance", BigDecimal.valueOf(card.purse().balance(), 2).toPlainString()));
        }
        return facts;
    }

    private static List<FileImage> files(CalypsoCard card, CalypsoApplication application) throws CardException {
        List<FileImage> files = new ArrayList<>();
        for (CalypsoFile file : application.files()) {
            boolean readable = card.file(file.lid())
                    .filter(header -> header.sfi() == file.sfi() && header.recordSize() == file.size())
                    .filter(header -> header.records() == file.records())
                    .filter(header -> header.access().get(0).equals(FileHeader.Access.ALWAYS))
                    .isPresent();
            if (readable) {
                files.add(FileImage.of(file, card.readRecords(file.sfi(), file.records(), file.size())));
            }
        }
        return files;
    }
}
