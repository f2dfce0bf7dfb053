package org.cardwright.engine.samav2.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.samav2.KeyEntry;
import org.cardwright.chips.samav2.SamAv2;
import org.cardwright.chips.samav2.SamVersion;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.engine.samav2.SamEntries;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.samav2.SamAv2Layout;
import org.cardwright.profiles.samav2.SamAv2Layout.CardMaster;

/** A SAM AV2 of any kind that the station's profiles describe. */
record ServiceSamRequirement(ChipContext context) implements SamRequirement<ServiceSamRequirement.Opened> {
    private static final Texts TEXTS = Texts.of(ServiceSamRequirement.class);

    record Opened(CardLink link, SamContents contents) {}

    @Override
    public Chip chip() {
        return Chip.SAM_AV2;
    }

    @Override
    public Optional<Uid> identify(CardLink link) throws CardException {
        return new SamAv2(link).version().map(SamVersion::uid);
    }

    @Override
    public Message title() {
        return Message.verbatim(Chip.SAM_AV2.title());
    }

    /** One kind's keys may be a part of another's, so the SAM is of the largest kind that fits. */
    @Override
    public Optional<Opened> open(CardLink link) throws CardException {
        SamAv2 sam = new SamAv2(link);
        Optional<SamVersion> version = sam.version().filter(SamVersion::av2Mode);
        if (version.isEmpty()) {
            return Optional.empty();
        }
        Map<Integer, KeyEntry> entries = new HashMap<>();
        List<SamContents> fitting = new ArrayList<>();
        for (BoundProfile kind : context.profilesForReading(Chip.SAM_AV2)) {
            SamContents.read(sam, kind.layout(SamAv2Layout.class), entries).ifPresent(fitting::add);
        }
        Optional<SamContents> contents =
                fitting.stream().max(Comparator.comparingInt(kind -> kind.keys().size()));
        if (contents.isPresent() && !contents.get().forBlankCards() && !context.isRehearsal()) {
            refuseRehearsalKeys(link, version.get().uid(), contents.get());
        }
        return contents.map(found -> new Opened(link, found));
    }

    /** The proof costs a use, so it leaves out the products' keys. A rehearsal loads all of a SAM's keys or none. */
    private void refuseRehearsalKeys(CardLink link, Uid serial, SamContents contents) throws CardException {
        for (CardMaster key : contents.keys().values()) {
            if (key.loadable() || new SamAv2(link).counter(key.counter()).remaining() == 0) {
                continue;
            }
            try (ClearKey publicValue = context.rehearsalValue(key.master())) {
                if (SamEntries.holds(link, key, publicValue)) {
                    throw TEXTS.notReady("rehearsalKeys", serial, key.master().label());
                }
            }
        }
    }
}
