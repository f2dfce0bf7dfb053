package org.cardwright.engine.classic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.cardwright.common.Bytes;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.catalog.SimulatedChips;

/** A simulated Classic card, handled with plain reader commands so that the tests do not lean on the driver. */
record ClassicBench(SimulatedCard card) {
    static final String FACTORY = "FFFFFFFFFFFF";

    static ClassicBench blank(String uid) {
        return new ClassicBench(
                SimulatedChips.blank("classic-1k", HexFormat.of().parseHex(uid)));
    }

    /** Opens the sector of the block for the calls that follow. */
    ClassicBench open(int block, char type, String key) {
        send("FF82000006" + key);
        send("FF860000050100%02X%s00".formatted(block, type == 'A' ? "60" : "61"));
        return this;
    }

    String read(int block) {
        return send("FFB000%02X10".formatted(block));
    }

    ClassicBench write(int block, String data) {
        send("FFD600%02X10%s".formatted(block, data));
        return this;
    }

    String memory() {
        StateWriter state = new StateWriter();
        card.save(state);
        return Bytes.hex(state.take());
    }

    private String send(String apdu) {
        String answer = Bytes.hex(card.transmit(HexFormat.of().parseHex(apdu)));
        assertThat(answer).as("the answer to " + apdu.substring(0, 8)).endsWith("9000");
        return answer.substring(0, answer.length() - 4);
    }
}
