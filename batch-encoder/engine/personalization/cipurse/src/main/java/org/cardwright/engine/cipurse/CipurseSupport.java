package org.cardwright.engine.cipurse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.chips.cipurse.ChipInfo;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.ClearKeys;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.BatchContext;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.ChipSupport;
import org.cardwright.engine.encoding.Encoder;
import org.cardwright.engine.sam.SamBatches;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.KeySlot;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.SamKeyEntry;
import org.cardwright.simulator.card.SimulatedCard;

/** CIPURSE V2 cards, or CIPURSE SAMs, which are made like cards and then loaded with master keys. */
public record CipurseSupport(Chip chip) implements ChipSupport {
    private static final Texts TEXTS = Texts.of(CipurseSupport.class);

    @Override
    public Encoder encoder(Station station, BatchContext batch) {
        CipurseLayout layout = batch.profile().layout(CipurseLayout.class);
        if (chip.isSam()) {
            SamBatches.requireTwoPeople(batch);
            SamBatches.requireMasterKeys(batch);
        }
        if (layout.stationSam().isPresent()) {
            requireStationSam(new SamOfKind(station, layout.stationSam().get()), layout);
        }
        return new CipurseEncoder(station, batch.profile(), batch.masterKeys());
    }

    @Override
    public Optional<CardReading> read(Station station, CardLink link) throws CardException {
        if (chip.isSam()) {
            return readSam(station, link);
        }
        Optional<Uid> uid = Recognition.contactlessUid(link);
        Optional<ChipInfo> info = uid.isEmpty() ? Optional.empty() : Recognition.chipInfo(link);
        return info.isEmpty()
                ? Optional.empty()
                : Optional.of(new CardDecoder(station, link, uid.orElseThrow(), info.get()).read());
    }

    @Override
    public String simulatedChip(BoundProfile profile) {
        return chip.id();
    }

    /** Where the profile names a transport key, the chip's maker has put it on. */
    @Override
    public SimulatedCard simulatedBlank(Station station, BoundProfile profile, Uid uid) {
        SimulatedCard blank = ChipSupport.super.simulatedBlank(station, profile, uid);
        profile.layout(CipurseLayout.class).transportKey().ifPresent(slot -> {
            try (CardKeys keys = CardDecoder.fromVault(station, profile, Stream.of(slot), uid);
                    Cipurse card = new Cipurse(new DirectLink(blank))) {
                card.authenticate(ChipTerms.ADMIN_KEY, new ClearKeys(keys), KeyHolder.FACTORY);
                card.updateKey(ChipTerms.ADMIN_KEY, slot.master().version(), slot.name());
                card.commit();
            } catch (CardException e) {
                throw new IllegalStateException("A blank simulated card takes any key", e);
            }
        });
        return blank;
    }

    private Optional<CardReading> readSam(Station station, CardLink link) throws CardException {
        CipurseSamFamily family = new CipurseSamFamily(station.profiles());
        if (family.identify(link).isEmpty()) {
            return Optional.empty();
        }
        List<String> kind = family.kindOf(link).map(BoundProfile::name).stream().toList();
        SamReading sam = family.read(station, link);
        return Optional.of(new CardReading(sam.serial(), chip.title(), kind, sam.view()));
    }

    /** Finds a missing SAM, a wrong activation code or a missing key before the first card comes. */
    private static void requireStationSam(SamOfKind need, CipurseLayout cards) {
        List<SamKeyEntry> held = need.profile().layout(CipurseLayout.class).samKeys();
        for (KeySlot slot : cards.keySlots()) {
            if (slot.later() && held.stream().noneMatch(key -> key.holds(slot.master()))) {
                throw TEXTS.notReady(
                        "sam.lacks", need.profileName(), slot.master().label());
            }
        }
        StationSams.of(need.station()).borrow(need).close();
    }
}
