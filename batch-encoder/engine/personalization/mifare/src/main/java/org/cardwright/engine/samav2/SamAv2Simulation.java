package org.cardwright.engine.samav2;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.personalization.internal.ChipContext;
import org.cardwright.engine.personalization.internal.registration.ChipSimulation;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;

/** Blank and loaded SAM AV2s for a rehearsal. */
public final class SamAv2Simulation implements ChipSimulation {

    /** A simulated SAM of this kind, loaded with the public rehearsal keys. */
    public static SimulatedCard loaded(ChipContext context, BoundProfile profile, Uid serial) {
        context.supplyRehearsalKeys(List.of(profile.profile()));
        SimulatedCard sam = SimulatedChips.blank(Chip.SAM_AV2.id(), serial.bytes());
        Map<String, ClearKey> masters = profile.layout().loadedMasterKeys().stream()
                .collect(Collectors.toMap(MasterKey::label, context::rehearsalValue));
        try (CardKeys keys = VaultKeys.derive(context, profile, List.of(serial)).get(0);
                SamLoading loading = SamLoading.meet(new DirectLink(sam), profile, masters)) {
            loading.load(keys);
            return sam;
        } catch (CardException | Rejection e) {
            throw new IllegalStateException("A blank simulated SAM takes any profile", e);
        } finally {
            masters.values().forEach(ClearKey::close);
        }
    }
}
