package org.cardwright.simulator.catalog;

import java.util.List;
import org.cardwright.simulator.calypso.SimulatedCalypso;
import org.cardwright.simulator.calypso.SimulatedSamC1;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.SimulatorException;
import org.cardwright.simulator.cipurse.CipurseProfile;
import org.cardwright.simulator.cipurse.SimulatedCipurseSam;
import org.cardwright.simulator.classic.ClassicCard;
import org.cardwright.simulator.desfire.DesfireModel;
import org.cardwright.simulator.samav2.SimulatedSamAv2;
import org.cardwright.simulator.ultralight.SimulatedUltralight;

/** Every chip that can be simulated. A new one needs a line here, with a sample prefix of its own. */
public final class SimulatedChips {
    private static final List<SimulatedChip> ALL = List.of(
            desfire("desfire-ev1", "04D1", DesfireModel.EV1_4K),
            desfire("desfire-ev1-2k", "04D2", DesfireModel.EV1_2K),
            desfire("desfire-ev1-8k", "04D8", DesfireModel.EV1_8K),
            desfire("desfire-ev2", "04E2", DesfireModel.EV2_4K),
            desfire("desfire-ev3", "04E3", DesfireModel.EV3_4K),
            desfire("desfire-ev3-8k", "04E8", DesfireModel.EV3_8K),
            desfire("desfire-counterfeit", "04EC", DesfireModel.COUNTERFEIT),
            desfire("desfire-light", "04E1", DesfireModel.LIGHT),
            desfire("desfire-original", "04D0", DesfireModel.ORIGINAL_4K),
            new SimulatedChip("classic-1k", "C7", List.of(4, 7), ClassicCard::blank1k),
            new SimulatedChip("classic-4k", "C4", List.of(4, 7), ClassicCard::blank4k),
            new SimulatedChip("cipurse", "05C1", List.of(7), CipurseProfile.T::blank),
            new SimulatedChip("cipurse-8-keys", "05C8", List.of(7), CipurseProfile.T::blankWithEightKeys),
            new SimulatedChip("cipurse-s", "05C2", List.of(7), CipurseProfile.S::blank),
            new SimulatedChip("cipurse-l", "05C3", List.of(7), CipurseProfile.L::blank),
            new SimulatedChip("cipurse-sam", "05CA00", List.of(8, 7), SimulatedCipurseSam::new),
            new SimulatedChip("calypso", "00000000CA", List.of(8), SimulatedCalypso::new),
            new SimulatedChip("sam-c1", "C1", List.of(4), SimulatedSamC1::new),
            new SimulatedChip("sam-av2", "045A", List.of(7), SimulatedSamAv2::new),
            new SimulatedChip("sam-av3", "045B", List.of(7), SimulatedSamAv2::av3),
            new SimulatedChip("ultralight-ev1", "04A1", List.of(7), SimulatedUltralight::new));

    private SimulatedChips() {}

    public static List<String> ids() {
        return ALL.stream().map(SimulatedChip::id).toList();
    }

    public static SimulatedChip byId(String id) {
        for (SimulatedChip chip : ALL) {
            if (chip.id().equals(id)) {
                return chip;
            }
        }
        throw new SimulatorException(
                "There is no simulated chip \"%s\". Choose one of: %s.".formatted(id, String.join(", ", ids())));
    }

    public static SimulatedCard blank(String id, byte[] uid) {
        return byId(id).blank(uid);
    }

    private static SimulatedChip desfire(String id, String samplePrefix, DesfireModel model) {
        return new SimulatedChip(id, samplePrefix, List.of(7), model::blank);
    }
}
