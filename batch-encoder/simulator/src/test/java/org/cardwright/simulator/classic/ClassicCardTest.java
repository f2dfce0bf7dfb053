package org.cardwright.simulator.classic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.Test;

/** Commands as PC/SC part 3 gives them; access bits and the value block from NXP's MF1S50 data sheet. */
class ClassicCardTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String OK = "9000";
    private static final String FAILED = "6300";
    private static final String FACTORY = "FFFFFFFFFFFF";
    private static final String KEY_A = "A0A1A2A3A4A5";
    private static final String KEY_B = "B0B1B2B3B4B5";
    private static final String DATA = "00112233445566778899AABBCCDDEEFF";

    private SimulatedCard card = SimulatedChips.blank("classic-1k", HEX.parseHex("24FE4EBB"));

    private String send(String hex) {
        return HEX.formatHex(card.transmit(HEX.parseHex(hex)));
    }

    private String authenticate(int block, char type, String key) {
        assertThat(send("FF82000006" + key)).isEqualTo(OK);
        return send("FF860000050100%02X%s00".formatted(block, type == 'A' ? "60" : "61"));
    }

    private String read(int block) {
        return send("FFB000%02X10".formatted(block));
    }

    private String write(int block, String data) {
        return send("FFD600%02X10%s".formatted(block, data));
    }

    private void key(int trailer, String access) {
        authenticate(trailer, 'A', FACTORY);
        assertThat(write(trailer, KEY_A + access + "69" + KEY_B)).isEqualTo(OK);
    }

    @Test
    void aBlankHidesKeyAAndKeepsItsMakersBlock() {
        assertThat(read(1)).isEqualTo(FAILED);
        authenticate(0, 'A', FACTORY);

        // The UID's check byte is that of the example in TESC/DAT4m, section 3.2.
        assertThat(read(0)).startsWith("24FE4EBB2F");
        assertThat(read(3)).isEqualTo("000000000000FF078069" + FACTORY + OK);
        assertThat(write(0, DATA)).isEqualTo(FAILED);
    }

    @Test
    void anyRefusalClosesTheSector() {
        authenticate(4, 'A', FACTORY);

        assertThat(read(8)).isEqualTo(FAILED);
        assertThat(read(4)).isEqualTo(FAILED);
        assertThat(authenticate(64, 'A', FACTORY)).isEqualTo(FAILED);
    }

    @Test
    void aReadableKeyBOpensNothing() {
        assertThat(authenticate(4, 'B', FACTORY)).isEqualTo(OK);
        assertThat(read(4)).isEqualTo(FAILED);
    }

    @Test
    void rightsFollowTheAccessBits() {
        key(7, "787788");

        assertThat(authenticate(4, 'A', FACTORY)).isEqualTo(FAILED);
        authenticate(4, 'A', KEY_A);
        assertThat(read(7)).isEqualTo("000000000000" + "78778869" + "000000000000" + OK);
        assertThat(write(4, DATA)).isEqualTo(FAILED);
        authenticate(4, 'B', KEY_B);
        assertThat(write(4, DATA)).isEqualTo(OK);
        assertThat(read(4)).isEqualTo(DATA + OK);
    }

    @Test
    void frozenAccessBitsSurviveAChangeOfKeys() {
        key(7, "F4BF00");
        authenticate(7, 'B', KEY_B);

        assertThat(write(7, FACTORY + "FF078069" + FACTORY)).isEqualTo(OK);
        assertThat(authenticate(7, 'A', FACTORY)).isEqualTo(OK);
        assertThat(read(7)).contains("F4BF0069");
    }

    @Test
    void inconsistentAccessBitsLoseTheSectorForGood() {
        key(7, "FF0781");

        assertThat(authenticate(4, 'A', KEY_A)).isEqualTo(FAILED);
        assertThat(authenticate(4, 'B', KEY_B)).isEqualTo(FAILED);
        assertThat(authenticate(8, 'A', FACTORY)).isEqualTo(OK);
    }

    @Test
    void valueBlocksCountOnlyUnderTheRightKey() {
        authenticate(17, 'A', FACTORY);
        write(17, "87D612007829EDFF87D6120011EE11EE");
        key(19, "08778F");
        authenticate(17, 'A', KEY_A);

        assertThat(send("FFC200030BA109800111810407000000")).isEqualTo(OK);
        assertThat(read(17)).isEqualTo("80D612007F29EDFF80D6120011EE11EE" + OK);
        assertThat(send("FFC200030BA009800111810407000000")).isEqualTo(FAILED);
        authenticate(17, 'B', KEY_B);
        assertThat(send("FFC200030BA009800110810407000000"))
                .as("no value block")
                .isEqualTo(FAILED);
    }

    @Test
    void theLargeSectorsOfA4kGroupFiveBlocksUnderOneCondition() {
        card = SimulatedChips.blank("classic-4k", HEX.parseHex("04010203040506"));
        key(143, "F4BF00");
        authenticate(128, 'A', KEY_A);

        assertThat(write(138, DATA)).isEqualTo(OK);
        assertThat(write(137, DATA)).isEqualTo(FAILED);
    }

    @Test
    void memoryOutlivesThePowerButNoOpenSectorDoes() {
        key(7, "7F0788");
        authenticate(4, 'A', KEY_A);
        write(4, DATA);
        StateWriter state = new StateWriter();
        card.save(state);
        card.reset();
        assertThat(read(4)).isEqualTo(FAILED);

        card = SimulatedChips.blank("classic-1k", card.uid());
        card.load(new StateReader(state.take()));

        authenticate(4, 'B', KEY_B);
        assertThat(read(4)).isEqualTo(DATA + OK);
    }
}
