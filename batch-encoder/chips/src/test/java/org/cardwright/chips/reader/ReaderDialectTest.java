package org.cardwright.chips.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cardwright.chips.classic.Classic;
import org.cardwright.chips.classic.KeyType;
import org.cardwright.chips.reader.internal.ReaderDialect;
import org.cardwright.chips.reader.internal.StorageCardAtr;
import org.cardwright.chips.ultralight.FrameRun;
import org.cardwright.chips.ultralight.Ultralight;
import org.cardwright.common.Outage;
import org.cardwright.common.Secret;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The drivers behind readers that refuse what their manuals and public drivers say that they refuse. */
class ReaderDialectTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String FACTORY = "FFFFFFFFFFFF";
    private static final String KEY_B = "B0B1B2B3B4B5";

    @ParameterizedTest
    @CsvSource({
        "ACS ACR1252 PICC, 00 01, 6000=00 6100=00",
        "Identiv uTrust 3720 F, 60 61, 6001=60 6101=61",
        "ACS ACR128U PICC, 20, 6020=20 6120=20",
        "Cherry TC 1200, 01, 6001=01 6101=01",
        "SpringCard Prox N Roll, 00 10, 6000=00 6110=10"
    })
    void aClassicIsKeyedAndOpenedAfterAWrongKeyAndNoKeyStaysInTheReader(String name, String slots, String uses)
            throws CardException {
        ClassicReader reader = new ClassicReader(slots, uses);
        ReaderDialect dialect = new ReaderDialect(name);

        try (Classic card = new Classic(dialect.adapt(reader))) {
            assertThat(card.authenticate(7, KeyType.A, key(FACTORY))).isTrue();
            card.writeTrailer(7, key("A0A1A2A3A4A5"), HEX.parseHex("78778869"), key(KEY_B));
            assertThat(card.authenticate(7, KeyType.A, key(KEY_B))).isFalse();
            assertThat(card.authenticate(7, KeyType.B, key(KEY_B))).isTrue();
            card.write(4, new byte[16]);
        }
        assertThat(reader.keys.values()).containsOnly("00".repeat(6));

        reader.refusals = 0;
        try (Classic next = new Classic(dialect.adapt(reader))) {
            assertThat(next.authenticate(11, KeyType.A, key(FACTORY))).isTrue();
        }
        assertThat(reader.refusals).as("tries at the second card").isZero();
    }

    @Test
    void aReaderWithNoVolatileSlotIsBlamedAndNotTheCard() {
        Classic card = new Classic(new ReaderDialect("OMNIKEY 5321").adapt(new ClassicReader("", "6000=00")));

        assertThatThrownBy(() -> card.authenticate(7, KeyType.A, key(FACTORY)))
                .isInstanceOf(Outage.class)
                .hasMessageContainingAll("OMNIKEY 5321", "6988");
    }

    @ParameterizedTest
    @CsvSource({"''", "C003016A819000", "6A81"})
    void aReaderWithoutATransparentSessionIsAskedAsAnAcr122u(String refusal) throws CardException {
        SimulatedCard chip = ticket();
        CardLink link =
                behind(chip, command -> command[1] == (byte) 0xC2 ? HEX.parseHex(refusal) : chip.transmit(command));

        try (FrameRun frames = Ultralight.on(link).orElseThrow().rawFrames()) {
            assertThat(frames.isEv1()).isTrue();
        }
    }

    @Test
    void aReaderWithNoRawFramesIsBlamedAndNotTheTicket() {
        CardLink link = new ReaderDialect("Sample reader").adapt(behind(ticket(), command -> HEX.parseHex("6A81")));

        assertThatThrownBy(() -> Ultralight.on(link).orElseThrow().rawFrames().isEv1())
                .isInstanceOf(Outage.class)
                .hasMessageContaining("Sample reader");
    }

    @Test
    void aReaderThatGivesOnePageAtATimeGivesTheSamePages() throws CardException {
        SimulatedCard chip = ticket();
        CardLink onePage = behind(chip, command -> {
            byte[] answer = chip.transmit(command);
            return command[1] == (byte) 0xB0 ? HEX.parseHex(HEX.formatHex(answer, 0, 4) + "9000") : answer;
        });

        assertThat(Ultralight.on(onePage).orElseThrow().readPages(0, 6))
                .isEqualTo(Ultralight.on(behind(chip, chip::transmit))
                        .orElseThrow()
                        .readPages(0, 6));
    }

    /** From the ATR list of pcsc-tools, and from liblogicalaccess. */
    @ParameterizedTest
    @CsvSource({
        "3B8F8001804F0CA000000306030036000000005D, CLASSIC_1K",
        "3B8F8001804F0CA000000306030037000000005C, CLASSIC_4K",
        "3B8F8001804F0CA00000030603FF88000000001C, CLASSIC_1K",
        "3B8F8001804F0CA00000030603003A0000000051, ULTRALIGHT",
        "3B8F8001804F0CA00000030603003D0000000056, ULTRALIGHT",
        "3BF59100FF918171FE400041080000000D, CLASSIC_1K",
        "3BF59100FF918171FE400041180000001D, CLASSIC_4K",
        "3BF59100FF918171FE4000410000000005, ULTRALIGHT"
    })
    void theOtherNamesOfACardAreKnown(String atr, StorageCardAtr card) {
        assertThat(StorageCardAtr.of(HEX.parseHex(atr))).contains(card);
    }

    private static SimulatedCard ticket() {
        return SimulatedChips.blank("ultralight-ev1", HEX.parseHex("04112233445566"));
    }

    private static CardLink behind(SimulatedCard chip, UnaryOperator<byte[]> reader) {
        return new CardLink() {
            @Override
            public byte[] atr() {
                return chip.atr();
            }

            @Override
            public byte[] transmit(byte[] command) {
                return reader.apply(command);
            }
        };
    }

    private static Secret key(String hex) {
        return Secret.owning(HEX.parseHex(hex));
    }

    /** It takes keys only in its own slots, and leaves a card halted after a wrong key. */
    private static final class ClassicReader implements CardLink {
        final Map<String, String> keys = new HashMap<>();
        int refusals;

        private final SimulatedCard chip = SimulatedChips.blank("classic-1k", HEX.parseHex("C7000001"));
        private final List<String> slots;
        private final Map<String, String> slotByTypeAndNumber = new HashMap<>();
        private boolean halted;

        ClassicReader(String slots, String uses) {
            this.slots = List.of(slots.split(" ", -1));
            for (String use : uses.split(" ", -1)) {
                slotByTypeAndNumber.put(use.substring(0, 4), use.substring(5));
            }
        }

        @Override
        public byte[] atr() {
            return chip.atr();
        }

        @Override
        public void reset() {
            halted = false;
            chip.reset();
        }

        @Override
        public byte[] transmit(byte[] command) {
            String hex = HEX.formatHex(command);
            if (hex.startsWith("FF82")) {
                if (!hex.startsWith("00", 4) || !slots.contains(hex.substring(6, 8))) {
                    refusals++;
                    return HEX.parseHex("6988");
                }
                keys.put(hex.substring(6, 8), hex.substring(10));
                return HEX.parseHex("9000");
            }
            if (!halted && !hex.startsWith("FF86")) {
                return chip.transmit(command);
            }
            String key = halted ? null : keys.get(slotByTypeAndNumber.get(hex.substring(16)));
            byte[] answer = HEX.parseHex("6300");
            if (key != null) {
                chip.transmit(HEX.parseHex("FF82000006" + key));
                answer = chip.transmit(HEX.parseHex(hex.substring(0, 18) + "00"));
            }
            halted = answer[0] != (byte) 0x90;
            return answer;
        }
    }
}
