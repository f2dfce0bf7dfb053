package org.cardwright.engine.cipurse;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.cipurse.ClearKeys;
import org.cardwright.chips.cipurse.KeyHolder;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.registration.ChipSimulation;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;

/** Blank CIPURSE cards and SAMs, and finished SAMs, for a rehearsal. */
final class CipurseSimulation implements ChipSimulation {
    private static final Texts TEXTS = Texts.of(CipurseSimulation.class);

    @Override
    public List<String> spareModels() {
        return List.of("cipurse");
    }

    /** Where the profile names a transport key, the chip's maker has put it on. */
    @Override
    public SimulatedCard blank(ChipContext context, BoundProfile profile, Uid uid, Map<String, String> columns) {
        SimulatedCard blank = ChipSimulation.super.blank(context, profile, uid, columns);
        profile.layout(CipurseLayout.class).transportKey().ifPresent(slot -> {
            try (CardKeys keys = CardDecoder.fromVault(context, profile, Stream.of(slot), uid);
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

    @Override
    public SimulatedCard sam(ChipContext context, SamRequirement<?> requirement, Uid csn) {
        CipurseSamRequirement kind = (CipurseSamRequirement) requirement;
        BoundProfile profile = kind.profile();
        SimulatedCard sam = SimulatedChips.blank(Chip.CIPURSE_SAM.id(), csn.bytes());
        Map<String, ClearKey> masters = new HashMap<>();
        profile.layout().loadedMasterKeys().forEach(key -> masters.put(key.label(), context.rehearsalValue(key)));
        CipurseLayout layout = profile.layout(CipurseLayout.class);
        CardLink link = new DirectLink(sam);
        try (CardKeys own = kind.rehearsalKeys(profile, csn);
                Cipurse card = new Cipurse(link)) {
            CipurseSession session = new CipurseSession(card, new ClearKeys(own), card.chipInfo());
            new FileSystemLoader(session, layout, new SamSecrets(masters, own), FileSystemLoader.SameCard.IN_CONTACTS)
                    .fill(layout.image(
                            new CardData(csn, new Serial(0), profile.profile().exampleColumns(), Instant.EPOCH)));
            new Locking(session, layout, false).lock();
            return sam;
        } catch (CardException | Rejection e) {
            throw TEXTS.notReady("sam.notSimulated", kind.profileName(), e.getMessage())
                    .because(e);
        }
    }
}
