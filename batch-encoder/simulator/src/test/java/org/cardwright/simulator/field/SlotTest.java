package org.cardwright.simulator.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChip;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.store.MemoryCardStore;
import org.junit.jupiter.api.Test;

class SlotTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final byte[] CREATE = HEX.parseHex("90CA0000050100000F0100");
    private static final byte[] LIST = HEX.parseHex("906A000000");

    private final CardStore store = new MemoryCardStore();
    private final Slot slot = new Slot(store, Timing.NONE);
    private final SimulatedCard card = card(1);

    private static SimulatedCard card(long counter) {
        SimulatedChip chip = SimulatedChips.byId("desfire-ev1");
        return chip.blank(chip.sampleUid(counter));
    }

    private String storedApplications() {
        return HEX.formatHex(store.findOrBlank("desfire-ev1", card.uid()).transmit(LIST));
    }

    @Test
    void aCardPulledBeforeACommandIsUnchanged() {
        slot.insert(card, Fault.pulledBefore(1));
        assertThatThrownBy(() -> slot.transmit(CREATE)).isInstanceOf(NoAnswerException.class);
        assertThatThrownBy(() -> slot.transmit(LIST)).isInstanceOf(NoAnswerException.class);
        assertThat(storedApplications()).isEqualTo("9100");
    }

    @Test
    void aCardPulledAfterACommandKeepsItsEffect() {
        slot.insert(card, Fault.pulledAfter(1));
        assertThatThrownBy(() -> slot.transmit(CREATE)).isInstanceOf(NoAnswerException.class);
        assertThat(slot.card()).isEmpty();
        assertThat(storedApplications()).isEqualTo("0100009100");
    }

    @Test
    void aLostOrGarbledAnswerLeavesTheCardInTheField() throws Exception {
        slot.insert(card, Fault.answerLost(1));
        assertThatThrownBy(() -> slot.transmit(CREATE)).isInstanceOf(NoAnswerException.class);
        assertThat(slot.transmit(LIST)).asHexString().isEqualTo("0100009100");
        slot.insert(card, Fault.answerGarbled(1));
        assertThat(slot.transmit(LIST)).asHexString().isEqualTo("0100019100");
    }

    @Test
    void fieldTimingTakesAtLeastTheModelledTime() throws Exception {
        Slot paced = new Slot(store, Timing.FIELD);
        paced.insert(card);
        long start = System.nanoTime();
        paced.transmit(CREATE);
        paced.transmit(LIST);

        Duration modelled = Duration.ofMillis(5 + 15 + 5).plusNanos(85_000L * (11 + 2 + 5 + 5));
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(modelled);
        assertThat(paced.cardTime()).isEqualTo(modelled);
        assertThat(paced.exchanges()).isEqualTo(2);
    }

    @Test
    void theFeederBringsAPulledCardBackFirst() {
        Feeder feeder = new Feeder(List.of(card, card(2)).iterator(), any -> Fault.pulledBefore(1));
        feeder.feed(slot);
        assertThatThrownBy(() -> slot.transmit(LIST)).isInstanceOf(NoAnswerException.class);
        feeder.eject(slot);

        feeder.feed(slot);
        assertThat(slot.card()).containsSame(card);
        feeder.eject(slot);
        assertThat(feeder.feed(slot)).isTrue();
        assertThat(feeder.feed(slot)).isFalse();
    }
}
