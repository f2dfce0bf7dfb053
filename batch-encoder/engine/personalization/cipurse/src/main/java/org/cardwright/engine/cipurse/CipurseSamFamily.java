package org.cardwright.engine.cipurse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.FolderAttributes;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.SamFamily;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.cipurse.CipurseLayout;

/** CIPURSE SAMs. Where one keeps its CSN, and what shows its kind, are data of the station's profiles. */
public record CipurseSamFamily(StationProfiles known) implements SamFamily {
    private static final Texts TEXTS = Texts.of(CipurseSamFamily.class);

    @Override
    public Chip chip() {
        return Chip.CIPURSE_SAM;
    }

    @Override
    public Optional<Uid> identify(CardLink link) throws CardException {
        if (Recognition.contactlessUid(link).isPresent()
                || Recognition.chipInfo(link).isEmpty()) {
            return Optional.empty();
        }
        for (BoundProfile profile : known.forReading(chip())) {
            Optional<Uid> csn = Recognition.csn(link, profile.layout(CipurseLayout.class));
            if (csn.isPresent()) {
                return csn;
            }
        }
        throw TEXTS.notReady("sam.noCsn");
    }

    @Override
    public SamReading read(Station station, CardLink link) throws CardException {
        Uid csn = identify(link).orElseThrow(() -> TEXTS.notReady("sam.noCsn"));
        Optional<BoundProfile> kind = kindOf(link);
        if (kind.isEmpty()) {
            new Cipurse(link).selectMaster();
            boolean blank = Recognition.attributes(link)
                    .filter(master -> master.keys().stream().allMatch(FolderAttributes.Key::looksLikeFactoryKey))
                    .isPresent();
            return new SamReading(
                    csn, chip(), TEXTS.get(blank ? "sam.blank" : "sam.unknown"), List.of(), List.of(), List.of());
        }
        CipurseLayout layout = kind.get().layout(CipurseLayout.class);
        List<Message> notes = new ArrayList<>(List.of(TEXTS.get("sam.keysOfProfile")));
        if (Recognition.isUnfinished(link, layout)) {
            notes.add(TEXTS.get("unfinished"));
        }
        layout.activationCode().ifPresent(code -> notes.add(TEXTS.get("sam.hasCode")));
        List<SamReading.Key> keys = layout.samKeys().stream()
                .map(key -> new SamReading.Key(
                        "key " + key.number(),
                        key.master().map(MasterKey::label).orElse(KeyHolder.FACTORY),
                        OptionalInt.empty(),
                        ""))
                .toList();
        return new SamReading(csn, chip(), Message.verbatim(kind.get().name()), keys, List.of(), notes);
    }

    /** Only a finished SAM of a known kind can serve a station. */
    @Override
    public void unlock(Station station, CardLink link, Optional<Secret> given) throws CardException {
        Optional<BoundProfile> kind = kindOf(link);
        if (kind.isEmpty()
                || new SamOfKind(station, kind.get().name()).open(link, given).isEmpty()) {
            throw TEXTS.checkFailed("sam.notFinished");
        }
    }

    Optional<BoundProfile> kindOf(CardLink link) throws CardException {
        for (BoundProfile profile : known.forReading(chip())) {
            if (Recognition.carries(link, profile.layout(CipurseLayout.class))) {
                return Optional.of(profile);
            }
        }
        return Optional.empty();
    }
}
