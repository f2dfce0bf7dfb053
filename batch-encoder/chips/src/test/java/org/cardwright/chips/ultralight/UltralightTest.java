package org.cardwright.chips.ultralight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Bytes;
import org.cardwright.simulator.ultralight.SimulatedUltralight;
import org.junit.jupiter.api.Test;

class UltralightTest {
    private final SimulatedUltralight chip =
            new SimulatedUltralight("ultralight-ev1", HexFormat.of().parseHex("04112233445566"));
    private final List<String> sent = new ArrayList<>();
    private final Ultralight ticket = Ultralight.on(new CardLink() {
                @Override
                public byte[] atr() {
                    return chip.atr();
                }

                @Override
                public byte[] transmit(byte[] command) {
                    sent.add(Bytes.hex(command));
                    return chip.transmit(command);
                }
            })
            .orElseThrow();

    @Test
    void rawFramesGoThroughATransparentSession() throws CardException {
        chip.behindReaderWith(Set.of(SimulatedUltralight.RawFrames.TRANSPARENT_EXCHANGE));

        try (FrameRun frames = ticket.rawFrames()) {
            assertThat(frames.increment(1, 0xFFB1DF)).isEqualTo(0xFFB1DF);
            frames.writePage(15, new byte[] {1, 2, 3, 4});
            assertThat(Bytes.hex(frames.readPages(0, 16)))
                    .hasSize(128)
                    .startsWith("041122")
                    .endsWith("01020304");
        }
        assertThat(sent)
                .containsExactly(
                        "FFC20000028100",
                        "FFC20002048F020003",
                        "FFC200010F5F4604204E00009506A501DFB1FF0000",
                        "FFC200010B5F4604204E00009502390100",
                        "FFC200010F5F4604204E00009506A20F0102030400",
                        "FFC200010C5F4604204E000095033A000700",
                        "FFC200010C5F4604204E000095033A080F00",
                        "FFC20000028200");
    }

    @Test
    void rawFramesGoThroughAnAcr122uDirectly() throws CardException {
        chip.behindReaderWith(Set.of(SimulatedUltralight.RawFrames.ACR122U_DIRECT));

        try (FrameRun frames = ticket.rawFrames()) {
            assertThat(frames.isEv1()).isTrue();
            assertThat(frames.increment(1, 0xFFB1DF)).isEqualTo(0xFFB1DF);
            assertThat(frames.counterTorn(1)).isFalse();
        }
        assertThat(sent)
                .endsWith("FF00000003D44260", "FF00000008D442A501DFB1FF00", "FF00000004D4423901", "FF00000004D4423E01");
    }

    @Test
    void aReaderWithNeitherWayIsNamed() {
        chip.behindReaderWith(Set.of());

        assertThatThrownBy(() -> ticket.rawFrames().isEv1()).hasMessageContaining("use another reader");
    }

    @Test
    void anIncrementThatTheTicketRefusesShowsInTheCounter() throws CardException {
        try (FrameRun frames = ticket.rawFrames()) {
            assertThat(frames.increment(0, 100)).isEqualTo(100);
            assertThat(frames.increment(0, 0xFFFFFF)).isEqualTo(100);
            assertThat(frames.counter(1)).isZero();
        }
    }

    @Test
    void lockByteF8LocksPages3To7ForGood() throws CardException {
        ticket.writePage(2, new byte[] {0, 0, (byte) 0xF8, 0});
        ticket.writePage(2, new byte[4]);
        ticket.writePage(8, new byte[] {1, 2, 3, 4});

        assertThat(Bytes.hex(ticket.readPages(0, 3))).isEqualTo("041122BF" + "33445566" + "4448F800");
        assertThat(ticket.readPages(8, 1)).containsExactly(1, 2, 3, 4);
        for (int page : new int[] {0, 3, 7}) {
            assertThatThrownBy(() -> ticket.writePage(page, new byte[4])).isInstanceOf(CardRefusedException.class);
        }
        assertThat(ticket.uid()).hasToString("04112233445566");
    }
}
