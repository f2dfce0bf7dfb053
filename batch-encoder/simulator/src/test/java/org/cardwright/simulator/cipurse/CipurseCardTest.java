package org.cardwright.simulator.cipurse;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.simulator.card.Apdu;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.testing.NeedsReference;
import org.cardwright.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CipurseCardTest {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final String KEY = "000102030405060708090A0B0C0D0E0F";
    private static final String SELECT = "00A40400 05 F001020304";
    private static final String COMMIT = "807E0000";

    private SimulatedCard card = CipurseProfile.T.blank("cipurse", new byte[7]);

    private String send(String apdu) {
        return HEX.formatHex(card.transmit(HEX.parseHex(apdu.replace(" ", ""))));
    }

    private void ok(String... apdus) {
        Stream.of(apdus).forEach(apdu -> assertThat(send(apdu)).as(apdu).isEqualTo("9000"));
    }

    private static String application(String type, String art) {
        return sized("00E00000 00 920017 38" + type + "5000 0404 01 0000" + art + "021009 6207 8405 F001020304"
                + "A00F14" + KEY + "01C6A13B");
    }

    private static String sized(String apdu) {
        String hex = apdu.replace(" ", "");
        return hex.substring(0, 8) + "%02X".formatted(hex.length() / 2 - 5) + hex.substring(10);
    }

    private static String file(String fields) {
        return sized("00E00000 00 9201%02X".formatted(fields.replace(" ", "").length() / 2) + fields);
    }

    private void enter(String art) {
        ok(application("60", art), SELECT);
    }

    /** Computed from the formulas by other code, with a key whose bytes all differ. */
    @Test
    void answersTheWorkedExampleAndRefusesItsReplay() {
        enter("FFFF");
        ok(file("01 03 0103 0010 01 0900 01FF"), COMMIT);
        assertThat(send("00D68301 01 55")).isEqualTo("6982");
        card.useRandom(bytes -> IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) (0xA0 + i)));
        send("00840000 16");
        assertThat(
                        send(
                                "00820001 26 2337A2A258D43BFD05B5389A9E57E324 C0C1C2C3C4C5C6C7C8C9CACBCCCDCECF D0D1D2D3D4D5 10"))
                .isEqualTo("EAE1A0128F40E9B9942E3575FA9031809000");
        String update = "04D6830121844557BB49D921DFCDC45DA54C02E1D7D2EC25DD904E624E6FA261D9BC92706B2900";
        assertThat(send(update)).isEqualTo("904A598A911BA2A59000");
        assertThat(send(update)).isEqualTo("6988");
        assertThat(send("00B08300 0A")).isEqualTo("000102030405060708009000");
    }

    @Test
    @NeedsReference
    void playsTheCardInThePublishedVectors() {
        JsonNode vectors = Reference.vectors("cipurse.json");
        JsonNode first = vectors.get("authentication").get(0);
        card.useRandom(bytes -> ByteBuffer.wrap(bytes).put(HEX.parseHex(text(first, "RP") + text(first, "rP"))));
        send("00840000 16");
        assertThat(send("00820001 26" + text(first, "mutual_authenticate_data") + "10"))
                .isEqualTo(text(first, "cT") + "9000");

        SecureChannel channel = new SecureChannel(HEX.parseHex(text(first, "first_frame_key")));
        for (JsonNode step : vectors.get("apdu_chain").get(0).get("steps")) {
            // The published cryptogram is followed by 00 where its MIC covers the Le.
            String field = text(step, "wrapped_data_field");
            field = step.has("note") ? field.substring(0, field.length() - 2) + text(step, "le") : field;
            String wrapped = sized(text(step, "wrapped_header") + "00" + field) + "00";
            Request request =
                    channel.openCommand(Apdu.parse(HEX.parseHex(wrapped)).orElseThrow());
            assertThat(request.apdu.data()).asHexString().isEqualTo(text(step, "data"));
            String answer = text(step, "wrapped_answer");
            int status = Integer.parseInt(text(step, "answer_sw"), 16);
            assertThat(channel.sealAnswer(HEX.parseHex(text(step, "answer_data")), status, request.smi))
                    .asHexString()
                    .isEqualTo(answer.substring(0, answer.length() - 4) + text(step, "answer_sw"));
        }

        JsonNode creations = vectors.get("create_file");
        ok(sized("00E0000000" + text(creations.get(0), "data")), sized("00E0000000" + text(creations.get(1), "data")));
        ok("00A40400 05 4144204631", sized("00E0000000" + text(creations.get(2), "data")), COMMIT, "00A40000 02 0102");
    }

    private static String text(JsonNode node, String name) {
        return node.get(name).asText();
    }

    @ParameterizedTest
    @CsvSource({
        "L, 20, 9000, 01019000",
        "L, 40, 6A81, 01019000",
        "S, 40, 9000, 01039000",
        "S, 60, 6A81, 01039000",
        "T, 60, 9000, 05079000"
    })
    void takesOnlyApplicationsOfItsProfile(CipurseProfile profile, String type, String status, String info) {
        card = profile.blank("cipurse", new byte[7]);
        assertThat(send(application(type, "FFFF"))).isEqualTo(status);
        ok("00A40000 02 2FF7");
        assertThat(send("00B00002 02")).isEqualTo(info);
    }

    @Test
    void aTransactionHoldsUntilItsCommitAndAValueStaysWithinItsLimits() {
        enter("FFFF");
        ok(file("1F 02 0102 010C 01 0000 FFFF"));
        assertThat(send("80340114 00")).isEqualTo("6A82");
        ok(COMMIT, "00DC0114 0C 00000005 00000000 00000009", COMMIT, "80320114 04 00000004");
        assertThat(send("80320114 04 00000001")).isEqualTo("6985");
        card.reset();
        ok(SELECT, "80300114 04 00000002");
        assertThat(send("80340114 00")).isEqualTo("000000059000");
        ok(COMMIT);
        assertThat(send("80340114 00")).isEqualTo("000000039000");
    }

    @Test
    void enforcesKeyValuesAttributesAndLocks() {
        enter("FFFF");
        assertThat(send("80520001 16 011009" + KEY + "000000")).isEqualTo("6A80");
        ok("804E0001 01 00", COMMIT);
        assertThat(send("80520001 16 011009" + KEY + "C6A13B")).isEqualTo("6982");
        assertThat(send(file("01 03 0103 7000 01 0000 FFFF"))).isEqualTo("6A84");
        ok("00040000");
        assertThat(send(file("01 03 0103 0010 01 0000 FFFF"))).isEqualTo("6985");
        ok("00440000", "80DE0000 05 01 0000 00FF", COMMIT);
        assertThat(send("80CE0000 00")).isEqualTo("6982");
        assertThat(send("00E40000")).isEqualTo("6982");
        ok("00A40000", "80FC0000 07 436F6E6669724D");
        assertThat(send(SELECT)).isEqualTo("6A82");
    }

    @Test
    void aSamBlocksItsPasswordAfterThreeWrongTries() {
        card = new SimulatedCipurseSam("cipurse-sam", new byte[8]);
        enter("FFFF");
        ok(file("01 03 0F02 0010 01 0000 FFFF"), COMMIT, "00D68300 10" + KEY, "80180000 10" + KEY);
        assertThat(Stream.generate(() -> send("80180000 10" + "00".repeat(16))).limit(3))
                .containsExactly("63C2", "63C1", "63C0");
        assertThat(send("80180000 10" + KEY)).isEqualTo("6983");
    }
}
