package org.cardwright.profiles.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.profiles.field.RecordLayoutTest.layout;

import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.profiles.CardData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckFieldTest {
    private static final RecordLayout WIEGAND = layout(4, """
            {type: reserved, bits: 6},
                     {name: even, type: parity, parity: even, over: [facility, number], first: 12},
                     {name: facility, type: uint, bits: 8, value: 77}, {name: number, type: uint, bits: 16, from: serial},
                     {name: odd, type: parity, parity: odd, over: [facility, number], last: 12}""");

    static CardData card(long serial) {
        return new CardData(Uid.fromHex("04A1B2C3D4E5F6"), new Serial(serial), Map.of(), Instant.EPOCH);
    }

    /** The check values of the CRC RevEng catalogue, which are those of the text 123456789. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            crc-8/smbus              | F4
            crc-8/maxim-dow          | A1
            crc-8/mifare-mad         | 99
            crc-16/arc               | BB3D
            crc-16/modbus            | 4B37
            crc-16/modbus, order: little | 374B
            crc-16/xmodem            | 31C3
            crc-16/kermit            | 2189
            crc-16/ibm-3740          | 29B1
            crc-16/ibm-sdlc          | 906E
            crc-16/iso-iec-14443-3-a | BF05
            crc-32/iso-hdlc          | CBF43926
            crc-32/jamcrc            | 340BC6D9
            {bits: 24, polynomial: 0x864CFB, initial: 0xB704CE} | 21CF02
            {bits: 5, polynomial: 5, initial: 0x1F, reflect: true, xor-out: 0x1F} | 19
            """)
    void aCrcHasItsPublishedCheckValue(String algorithm, String check) {
        RecordLayout layout = layout(
                13,
                "{name: t, type: text, size: 9, value: '123456789'}, {name: c, type: crc, algorithm: " + algorithm
                        + "}");

        assertThat(Bytes.hex(layout.fill(card(1)).bytes("c"))).isEqualTo(check);
    }

    @Test
    void aCrcFollowsEveryChangeAndAgreesWithJavas() {
        RecordLayout layout = layout(
                20, "{name: c, type: crc, algorithm: crc-32/iso-hdlc, over: [d]}, {name: d, type: hex, size: 16}");
        Random random = new Random(1);
        for (int i = 0; i < 100; i++) {
            byte[] data = new byte[16];
            random.nextBytes(data);
            CRC32 outside = new CRC32();
            outside.update(data);

            assertThat(layout.blank().with("d", data).number("c")).isEqualTo(outside.getValue());
        }
    }

    @Test
    void theHalvesOfAWiegandNumberHaveEvenAndOddParity() {
        new Random(1).ints(200, 0, 65_536).forEach(serial -> {
            int word = Integer.parseInt(Bytes.hex(WIEGAND.fill(card(serial)).bytes()), 16);

            assertThat(word >> 1 & 0xFFFFFF).isEqualTo(77 << 16 | serial);
            assertThat(Integer.bitCount(word >> 13)).isEven();
            assertThat(Integer.bitCount(word & 0x1FFF)).isOdd();
        });
    }

    @Test
    void aCheckOverALaterCheckIsComputedAfterIt() {
        RecordLayout layout = layout(1, """
                {name: all, type: parity, parity: odd, over: [n, inner]}, {name: n, type: uint, bits: 6, value: 0x30},
                         {name: inner, type: parity, parity: even, over: [n], mask: '101 010'}""");

        assertThat(layout.fill(card(1)).bytes()).containsExactly(0b0_110000_1);
    }

    @Test
    void eachRepeatOfAGroupHasItsOwnCheck() {
        RecordLayout layout = layout(
                4,
                "{name: g, repeat: 2, fields: [{name: n, type: uint, size: 1}, {name: c, type: crc, algorithm: crc-8/smbus}]}");

        assertThat(layout.fill(card(1)).isAllZeros()).isTrue();
        assertThat(layout.blank().with("g[2].n", 1).bytes()).containsExactly(0, 0, 1, 7);
    }

    @Test
    void aWrongCheckIsShown() {
        RecordData good = WIEGAND.fill(card(1));

        assertThat(good.view()).noneMatch(field -> field.text().contains("INVALID"));
        assertThat(good.with("odd", 1 - good.number("odd")).view())
                .filteredOn(field -> field.text().contains("INVALID"))
                .extracting(field -> field.name())
                .containsExactly("odd");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: parity, parity: even, over: [c]              | covers itself
            type: parity, parity: even, over: [m]              | no field "m"
            type: parity, parity: even, over: [n], first: 5    | 1 to 4
            type: parity, parity: even, over: [n], mask: '11'  | each of the 4
            type: parity, parity: even, over: []               | covers no field
            type: parity, over: [n]                            | parity
            type: crc, algorithm: crc-16/arc                   | needs whole bytes
            type: crc, algorithm: crc-16/modbu                 | crc-16/modbus
            """)
    void aMistakeIsNamed(String check, String complaint) {
        assertThatThrownBy(() -> layout(4, "{name: n, type: uint, bits: 4}, {name: c, " + check + "}"))
                .hasMessageContaining(complaint);
    }
}
