package org.cardwright.chips.calypso;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Bytes;

/** A card or SAM that expects exactly these commands, each written as "command > answer" in hex. */
final class Dialogue implements CardLink {
    static final String SAM_ATR = "3B3F9600805A0080C120000012345678829000";

    private final String atr;
    private final Deque<String> lines;

    Dialogue(String atr, String... lines) {
        this.atr = atr;
        this.lines = new ArrayDeque<>(List.of(lines));
    }

    static byte[] hex(String spaced) {
        return HexFormat.of().parseHex(spaced.replace(" ", ""));
    }

    SamC1 asSam() {
        return SamC1.on(this).orElseThrow();
    }

    @Override
    public byte[] atr() {
        return hex(atr);
    }

    @Override
    public byte[] transmit(byte[] command) {
        assertThat(lines).as("lines left for " + Bytes.hex(command)).isNotEmpty();
        String[] line = lines.remove().split(">", -1);
        assertThat(Bytes.hex(command)).isEqualTo(Bytes.hex(hex(line[0])));
        return hex(line[1]);
    }

    void assertFinished() {
        assertThat(lines).isEmpty();
    }
}
