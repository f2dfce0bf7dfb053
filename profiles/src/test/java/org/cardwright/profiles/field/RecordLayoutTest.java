package org.cardwright.profiles.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.profiles.CardData;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.profiles.yaml.YamlNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordLayoutTest {
    static RecordLayout layout(int size, String fields) {
        String source = """
                format: 1
                name: test
                title: Test
                chip: desfire
                time-zone: America/Mexico_City
                serial: {max: 65535}
                keys: {K: {algorithm: aes128, version: 7}}
                layout:
                  diversification: {input: [uid]}
                  applications:
                    - {name: A, aid: 010203, keys: [{master: K}], files: [{name: F, number: 1, type: standard, mode: plain, size: %d,
                       rights: {read: 0, write: 0, read-write: 0, change: 0}, fields: [%s]}]}
                """.formatted(size, fields);
        return Profiles.parse(source, "test")
                .rehearsal()
                .layout(DesfireLayout.class)
                .application("A")
                .file("F")
                .fields();
    }

    /** The value block is the example of NXP's MF1S50 data sheet; 6333 is that of Jalisco's manual. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: uint, size: 2                           | 6333                | 18BD
            type: uint, size: 3, order: little            | 1193046             | 563412
            type: uint, size: 8                           | 18446744073709551615 | FFFFFFFFFFFFFFFF
            type: uint, size: 1, values: {on: 1, off: 2}  | off                 | 02
            type: int, size: 4                            | -950                | FFFFFC4A
            type: int, bits: 4                            | -2                  | E0
            type: bcd, size: 3                            | 4601                | 004601
            type: hex, size: 2                            | 1E10                | 1E10
            type: text, size: 4                           | ñu                  | C3B17500
            type: text, size: 4, pad: left, fill: 20      | ab                  | 20206162
            type: text-number, size: 3                    | 7                   | 303037
            type: text-amount, size: 7                    | 50.00               | 303035302E3030
            type: day-count, size: 2, epoch: 1997-01-01   | 1998-01-01          | 016D
            type: packed-date, base-year: 2000            | 2016-01-25          | 2039
            type: packed-date-time, base-year: 1990       | 2017-12-31T23:59:58 | 379FBF7D
            type: bcd-date                                | 1985-02-28          | 19850228
            type: text-date                               | 2022-04-03          | 3230323230343033
            type: text-date, form: DDMMYY                 | 2022-04-03          | 303330343232
            type: bcd-date, size: 3                       | 2031-02-28          | 310228
            type: bcd-date, size: 3, base-year: 1950      | 1985-02-28          | 850228
            type: bcd-date, form: DDMMYYYY                | 1985-02-28          | 28021985
            type: bcd-date, form: MMYY                    | 2031-02             | 0231
            type: unix-time                               | 2038-01-19T03:14:08 | 80000000
            type: unix-time, size: 8, order: little       | 2001-09-09T01:46:40 | 00CA9A3B00000000
            type: text-date-time                          | 2022-04-07T01:38:12 | 3230323230343037543031333831325A
            type: value-block, address: 17                | 1234567             | 87D612007829EDFF87D6120011EE11EE
            """)
    void eachTypeEncodesAndDecodes(String type, String value, String hex) {
        RecordLayout layout = layout(hex.length() / 2, "{name: f, " + type + "}");

        assertThat(Bytes.hex(layout.blank().with("f", value).bytes())).isEqualTo(hex);
        assertThat(layout.decode(HexFormat.of().parseHex(hex)).text("f")).isEqualTo(value);
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] noise = new byte[layout.size()];
            random.nextBytes(noise);
            assertThat(layout.decode(noise).view().get(0).text()).doesNotContainPattern("\\p{Cc}");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: uint, size: 1                          | 256        | 0 to 255
            type: uint, size: 1, max: 63                 | 64         | 0 to 63
            type: int, size: 1                           | -129       | -128 to 127
            type: bcd, size: 1                           | 100        | 0 to 99
            type: text, size: 3                          | ñño        | takes 5 bytes
            type: day-count, size: 2, epoch: 1997-01-01  | 1996-12-31 | dates from
            type: packed-date, base-year: 2000           | 2128-01-01 | to 2127-12-31
            """)
    void aValueThatDoesNotFitIsRefused(String type, String value, String says) {
        assertThatThrownBy(() -> layout(4, "{name: f, " + type + "}").blank().with("f", value))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(says);
    }

    @Test
    void valuesComeFromTheCardAndItsLocalTime() {
        RecordLayout layout = layout(
                16,
                "{name: s, type: uint, size: 2, from: serial}, {name: u, type: hex, size: 7, from: uid},"
                        + "{name: d, type: bcd-date, from: time, plus: 1 month}, {name: v, type: uint, size: 1, version-of: K}");
        CardData card = new CardData(
                Uid.fromHex("04A1B2C3D4E5F6"), new Serial(258), Map.of(), Instant.parse("2026-02-01T03:00:00Z"));

        assertThat(Bytes.hex(layout.fill(card).bytes()))
                .isEqualTo("0102" + "04A1B2C3D4E5F6" + "20260228" + "07" + "0000");
    }

    @Test
    void fieldsOfBitsKeepTheirNeighbours() {
        Random random = new Random(2);
        for (int round = 0; round < 30; round++) {
            int[] widths = random.ints(8, 1, 31).toArray();
            RecordData record = layout(
                            30,
                            IntStream.range(0, 8)
                                    .mapToObj(i -> "{name: f%d, type: uint, bits: %d}".formatted(i, widths[i]))
                                    .collect(Collectors.joining(",")))
                    .blank();
            BigInteger expected = BigInteger.ZERO;
            for (int i = 0; i < widths.length; i++) {
                int value = random.nextInt(1 << widths[i]);
                record = record.with("f" + i, (1L << widths[i]) - 1).with("f" + i, value);
                expected = expected.shiftLeft(widths[i]).or(BigInteger.valueOf(value));
                assertThat(record.number("f" + i)).isEqualTo(value);
            }
            assertThat(new BigInteger(1, record.bytes()))
                    .isEqualTo(expected.shiftLeft(240 - IntStream.of(widths).sum()));
        }
    }

    @Test
    void repeatedGroupsAreNumberedAndAnAmbiguousShortNameIsRefused() {
        RecordLayout layout = layout(3, "{name: g, repeat: 3, fields: [{name: id, type: uint, size: 1}]}");

        assertThat(layout.blank().with("g[2].id", 9).bytes()).containsExactly(0, 9, 0);
        assertThatThrownBy(() -> layout.field("id")).isInstanceOf(Refusal.class);
    }

    @Test
    void textIsCutOnlyBetweenCharacters() {
        Field name = layout(5, "{name: n, type: text, size: 5}").field("n");

        assertThat(name.cut("Nuñez")).isEqualTo("Nuñe");
        assertThat(name.cut("Josué")).isEqualTo("Josu");
        assertThat(name.cut("Josq\u0301")).isEqualTo("Jos");
        assertThat(name.cut("ab\uD83D\uDE8C")).isEqualTo("ab");
    }

    @Test
    void theSchemaKnowsEveryFieldType() throws IOException {
        assertThat(Json.MAPPER.readTree(Profiles.schema()).at("/$defs/fieldType/enum"))
                .map(JsonNode::asText)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(FieldType.values()).map(YamlNode::word).toList());
    }
}
