package org.cardwright.engine.cipurse;

import java.util.List;
import java.util.Optional;
import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.ChipHandler;
import org.cardwright.engine.sam.SamBatches;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.SamKeyEntry;

/** CIPURSE V2 cards, or CIPURSE SAMs, which are made like cards and then loaded with master keys. */
record CipurseHandler(Chip chip) implements ChipHandler {
    private static final Texts TEXTS = Texts.of(CipurseHandler.class);

    @Override
    public Encoder encoder(ChipContext context, BatchContext batch) {
        CipurseLayout layout = batch.profile().layout(CipurseLayout.class);
        if (chip.isSam()) {
            SamBatches.requireTwoPeople(batch);
            SamBatches.requireMasterKeys(batch);
        }
        if (layout.stationSam().isPresent()) {
            requireStationSam(
                    new CipurseSamRequirement(context, layout.stationSam().get()), layout);
        }
        return new CipurseEncoder(context, batch.profile(), batch.masterKeys());
    }

    @Override
    public Optional<CardReading> read(ChipContext context, CardLink link) throws CardException {
        if (chip.isSam()) {
            return readSam(context, link);
        }
        Optional<Uid> uid = Recognition.contactlessUid(link);
        Optional<ChipInfo> info = uid.isEmpty() ? Optional.empty() : Recognition.chipInfo(link);
        return info.isEmpty()
                ? Optional.empty()
                : Optional.of(new CardDecoder(context, link, uid.orElseThrow(), info.get()).read());
    }

    private Optional<CardReading> readSam(ChipContext context, CardLink link) throws CardException {
        CipurseSamMaintenance family = new CipurseSamMaintenance();
        if (family.identify(context, link).isEmpty()) {
            return Optional.empty();
        }
        List<String> kind = CipurseSamMaintenance.kindOf(context, link).map(BoundProfile::name).stream()
                .toList();
        SamReading sam = family.read(context, link);
        return Optional.of(new CardReading(sam.serial(), chip.title(), kind, sam.view()));
    }

    /** Finds a missing SAM, a wrong activation code or a missing key before the first card comes. */
    private static void requireStationSam(CipurseSamRequirement need, CipurseLayout cards) {
        List<SamKeyEntry> held = need.profile().layout(CipurseLayout.class).samKeys();
        for (KeySlot slot : cards.keySlots()) {
            if (slot.later() && held.stream().noneMatch(key -> key.holds(slot.master()))) {
                throw TEXTS.notReady(
                        "sam.lacks", need.profileName(), slot.master().label());
            }
        }
        need.context().borrow(need).close();
    }
}
