package org.cardwright.engine.desfire;

import java.util.List;
import java.util.Map;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.OriginalityRule;
import org.cardwright.engine.personalization.internal.registration.ChipSimulation;
import org.cardwright.engine.sam.internal.SamRequirement;
import org.cardwright.engine.samav2.SamAv2Simulation;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.desfire.MemoryEstimate;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;

/** Blank DESFire cards for a rehearsal. */
final class DesfireSimulation implements ChipSimulation {
    private static final int FREE_ON_4K = 4864;

    @Override
    public String model(BoundProfile profile) {
        return model(profile.layout(DesfireLayout.class), OriginalityRule.BY_PROFILE);
    }

    private static String model(DesfireLayout layout, OriginalityRule originality) {
        boolean later = layout.needsEv2() || originality.appliesTo(layout.originalityRequired());
        return (later ? "desfire-ev3" : "desfire-ev1")
                + (MemoryEstimate.of(layout).bytes() > FREE_ON_4K ? "-8k" : "");
    }

    @Override
    public List<String> spareModels() {
        return List.of("desfire-ev1", "desfire-ev3");
    }

    /** Where the profile names a transport key, the card's maker has put it on. */
    @Override
    public SimulatedCard blank(ChipContext context, BoundProfile profile, Uid uid, Map<String, String> columns) {
        SimulatedCard blank = SimulatedChips.blank(
                model(profile.layout(DesfireLayout.class), context.originalityRule()), uid.bytes());
        profile.layout(DesfireLayout.class).transportKey().ifPresent(slot -> {
            Secret value = context.derive(List.of(slot.derivation(uid))).get(0);
            try (CardKeys keys = new CardKeys(Map.of(slot.name(), value));
                    Desfire card = new Desfire(new DirectLink(blank))) {
                CardKey factory = CardKey.factory(KeyAlgorithm.TDES2);
                card.authenticate(0, factory, new ClearKeys(keys));
                card.changeKey(0, factory, ChipTerms.transportKey(slot));
            } catch (CardException e) {
                throw new IllegalStateException("A blank simulated card takes any master key", e);
            }
        });
        return blank;
    }

    @Override
    public SimulatedCard sam(ChipContext context, SamRequirement<?> requirement, Uid serial) {
        return SamAv2Simulation.loaded(context, ((InitializationSamRequirement) requirement).kind(), serial);
    }
}
