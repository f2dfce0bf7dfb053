package org.cardwright.engine.cipurse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.FolderAttributes;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.Derivation;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.cipurse.CipurseFile;
import org.cardwright.profiles.cipurse.CipurseImage;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.FileImage;
import org.cardwright.profiles.cipurse.Folder;

/** Decodes a CIPURSE card as far as the keys in this station's vault or SAM allow. */
final class CardDecoder {
    private static final Texts TEXTS = Texts.of(CardDecoder.class);

    private final ChipContext context;
    private final CardLink link;
    private final Uid uid;
    private final ChipInfo chip;

    CardDecoder(ChipContext context, CardLink link, Uid uid, ChipInfo chip) {
        this.context = context;
        this.link = link;
        this.uid = uid;
        this.chip = chip;
    }

    /** The profile under the key versions that the card shows; empty if the card does not carry it. */
    static Optional<BoundProfile> asOnCard(BoundProfile profile, CardLink link) throws CardException {
        CipurseLayout layout = profile.layout(CipurseLayout.class);
        if (!Recognition.carries(link, layout)) {
            return Optional.empty();
        }
        Map<String, Integer> versions = new HashMap<>();
        for (Folder folder : layout.folders()) {
            if (folder.isMaster()) {
                new Cipurse(link).selectMaster();
            } else if (!new Cipurse(link).selectApplication(folder.aid())) {
                continue;
            }
            List<FolderAttributes.Key> told =
                    Recognition.attributes(link).map(FolderAttributes::keys).orElse(List.of());
            for (int i = 0; i < Math.min(told.size(), folder.keys().size()); i++) {
                if (!told.get(i).looksLikeFactoryKey()) {
                    versions.put(
                            folder.keys().get(i).slot().master().label(),
                            told.get(i).info());
                }
            }
        }
        return Optional.of(profile.withKeyVersions(versions));
    }

    /** Those of these card keys whose masters the vault has. */
    static CardKeys fromVault(ChipContext context, BoundProfile profile, Stream<KeySlot> wanted, Uid uid) {
        context.supplyRehearsalKeys(List.of(profile.profile()));
        Map<String, Derivation> derivations = new LinkedHashMap<>();
        wanted.filter(slot -> context.hasMasterKey(slot.master().id()))
                .forEach(slot -> derivations.put(slot.name(), slot.derivation(uid)));
        Iterator<Secret> derived =
                context.derive(List.copyOf(derivations.values())).iterator();
        Map<String, Secret> keys = new HashMap<>();
        derivations.keySet().forEach(slot -> keys.put(slot, derived.next()));
        return new CardKeys(keys);
    }

    CardReading read() throws CardException {
        List<String> names = new ArrayList<>();
        List<CardView.Section> sections = new ArrayList<>();
        for (BoundProfile known : context.profilesForReading(Chip.CIPURSE)) {
            Optional<BoundProfile> profile = asOnCard(known, link);
            if (profile.isPresent()) {
                names.add(known.name());
                sections.addAll(decode(profile.get()));
            }
        }
        String title = "%s, profiles %s".formatted(Chip.CIPURSE.title(), String.join(" ", chip.profileNames()));
        return new CardReading(uid, title, names, new CardView(sections));
    }

    private List<CardView.Section> decode(BoundProfile profile) throws CardException {
        CipurseLayout layout = profile.layout(CipurseLayout.class);
        List<CardView.Field> notes = new ArrayList<>();
        boolean unfinished = Recognition.isUnfinished(link, layout);
        if (unfinished) {
            notes.add(CardView.Field.of(profile.name(), TEXTS.get("unfinished").toString()));
        }
        List<CipurseImage.FolderImage> folders = new ArrayList<>();
        try (CardKeys inMemory =
                        fromVault(context, profile, layout.keySlots().stream().filter(slot -> !slot.later()), uid);
                KeyLoan keys = KeyLoan.of(context, layout, uid, inMemory);
                Cipurse card = new Cipurse(link)) {
            CipurseSession session = new CipurseSession(card, keys.holder(), chip);
            for (Folder folder : layout.folders()) {
                if (session.select(folder)) {
                    folders.add(new CipurseImage.FolderImage(folder, files(session, folder, unfinished, notes)));
                }
            }
        }
        List<CardView.Section> sections =
                new ArrayList<>(new CipurseImage(folders).view().sections());
        if (!notes.isEmpty()) {
            sections.add(0, new CardView.Section("Notes", "", notes));
        }
        return sections;
    }

    private static List<FileImage> files(
            CipurseSession session, Folder folder, boolean unfinished, List<CardView.Field> notes)
            throws CardException {
        List<FileImage> files = new ArrayList<>();
        for (CipurseFile file : folder.files()) {
            if (!unfinished || session.hasFile(file)) {
                session.read(file)
                        .ifPresentOrElse(
                                files::add,
                                () -> notes.add(CardView.Field.of(
                                        file.name(),
                                        TEXTS.get("unreadable", file.name()).toString())));
            }
        }
        return files;
    }
}
