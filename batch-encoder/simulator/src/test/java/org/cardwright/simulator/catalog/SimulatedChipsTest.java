package org.cardwright.simulator.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.store.MemoryCardStore;
import org.junit.jupiter.api.Test;

class SimulatedChipsTest {
    @Test
    void everyChipHasSampleUidsOfItsOwnAndSurvivesStorage() {
        Set<ByteBuffer> uids = new HashSet<>();
        CardStore store = new MemoryCardStore();
        for (String id : SimulatedChips.ids()) {
            SimulatedChip chip = SimulatedChips.byId(id);
            byte[] uid = chip.sampleUid(500_000);
            assertThat(uids.add(ByteBuffer.wrap(uid))).as(id).isTrue();
            store.put(chip.blank(uid));
            assertThat(store.find(uid)).map(SimulatedCard::chip).contains(id);
        }
    }

    @Test
    void everyChipAnswersAnyBytesWithAStatus() {
        Random random = new Random(3);
        for (String id : SimulatedChips.ids()) {
            SimulatedCard card =
                    SimulatedChips.blank(id, SimulatedChips.byId(id).sampleUid(1));
            for (int i = 0; i < 2000; i++) {
                byte[] command = new byte[random.nextInt(12)];
                random.nextBytes(command);
                assertThat(card.transmit(command)).as(id).hasSizeGreaterThanOrEqualTo(2);
            }
        }
    }

    @Test
    void anUnknownChipOrAUidOfTheWrongLengthIsRefused() {
        assertThatThrownBy(() -> SimulatedChips.byId("felica")).hasMessageContaining("desfire-ev1");
        assertThatThrownBy(() -> SimulatedChips.blank("desfire-ev1", new byte[4]))
                .hasMessageContaining("7 bytes");
    }
}
