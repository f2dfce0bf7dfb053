package org.cardwright.engine.calypso;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Bytes;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.simulator.calypso.DirectoryOrder;
import org.cardwright.simulator.calypso.FileOrder;
import org.cardwright.simulator.calypso.SimulatedCalypso;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calypso cards as public traces show them, where they differ from the simulator's usual blank. */
class CalypsoStockTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    @Test
    void aCardWithPaddedNamesAndCounterViewsIsTaken(@TempDir Path folder) {
        try (Rehearsal rehearsal = new Rehearsal(folder.resolve("home"))) {
            BatchRequest request = rehearsal.sample("quito", 1);
            SimulatedCalypso card = new SimulatedCalypso(
                    "calypso", request.order().row(0).uid().orElseThrow().bytes());
            card.manufacture(
                    DirectoryOrder.QUITO.stream()
                            .map(CalypsoStockTest::paddedWithView)
                            .toList(),
                    SimulatedCalypso.USUAL_BUFFER);

            assertThat(rehearsal.present(request, card)).singleElement().isInstanceOf(Outcome.Encoded.class);
        }
    }

    /** Select File, first and next, has the bytes that Eclipse Keyple sends. */
    @ParameterizedTest
    @ValueSource(strings = {"6A88", "6B00"})
    void theFilesOfACardWithNoListAreWalked(String refusal) throws CardException {
        DirectoryOrder transport = DirectoryOrder.QUITO.get(1);
        List<Integer> lids = transport.files().stream().map(FileOrder::lid).toList();
        SimulatedCalypso chip = new SimulatedCalypso("calypso", new byte[8]);
        CalypsoCard card = new CalypsoCard(new CardLink() {
            private int next;

            @Override
            public byte[] atr() {
                return chip.atr();
            }

            @Override
            public byte[] transmit(byte[] command) {
                return switch (HEX.formatHex(command)) {
                    case "00CA00C000" -> HEX.parseHex(refusal);
                    case "00A4020002000000" -> selectAt(0);
                    case "00A4020202000000" -> selectAt(next);
                    default -> chip.transmit(command);
                };
            }

            private byte[] selectAt(int index) {
                next = index + 1;
                return index < lids.size()
                        ? chip.transmit(HEX.parseHex("00A4090002%04X00".formatted(lids.get(index))))
                        : HEX.parseHex("6A82");
            }
        });

        card.select(Bytes.fromHex(transport.aid()));

        assertThat(card.fileIds()).isEqualTo(lids);
    }

    private static DirectoryOrder paddedWithView(DirectoryOrder usual) {
        List<FileOrder> files = new ArrayList<>(usual.files());
        if (usual.lid() == 0x2000) {
            files.add(new FileOrder(0x202A, 0x0A, 0x08, 1, 29, "A232"));
        }
        return new DirectoryOrder(usual.aid() + "00".repeat(8), usual.lid(), usual.access(), files);
    }
}
