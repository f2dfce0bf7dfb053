package org.cardwright.simulator.desfire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cardwright.simulator.card.StateReader;
import org.cardwright.simulator.card.StateWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesfireCardTest {
    private final Host host = new Host(DesfireModel.EV1_4K);

    private Host inApplication(String settings) {
        return host.ok("CA 010000" + settings + "03", "5A 010000");
    }

    /** The exchange is from "DESFire EV1 Communication Examples" by Elmue. */
    @Test
    void authenticatesAsARecordedCardDid() {
        host.card.useRandom(bytes -> ByteBuffer.wrap(bytes).putLong(0x4FD1B75942A8B8E1L));
        assertThat(host.send("1A 00")).isEqualTo("5D994CE085F24089AF");
        assertThat(host.send("AF 21D0AD5F2FD97454A746CC80567F1B1C")).isEqualTo("913C6DED84221C4100");
    }

    @ParameterizedTest
    @CsvSource({
        "EV1_2K, 01001605, 00090000",
        "EV1_4K, 01001805, 00130000",
        "EV1_8K, 01001A05, 001F0000",
        "EV2_4K, 12001805, 00130000",
        "EV3_4K, 33001805, 00130000",
        "ORIGINAL_4K, 00001805, 1C"
    })
    void tellsItsGenerationAndSize(DesfireModel model, String version, String freeMemory) {
        Host other = new Host(model);
        assertThat(other.send("6E")).isEqualTo(freeMemory);
        assertThat(other.send("60")).isEqualTo("040101" + version + "AF");
    }

    @ParameterizedTest
    @CsvSource({
        "99, 1C",
        "AF, 1C",
        "5A 0100, 7E",
        "5A 020000, A0",
        "AA 00, AE",
        "0A 01, 40",
        "FC, AE",
        "51, AE",
        "6F, 9D",
        "CA 000000 0F 01, 9E",
        "CA 010000 0F 0F, 9E",
        "CA 010000 0F C1, 9E",
        "45 00, 7E"
    })
    void aBlankCardRefuses(String command, String status) {
        assertThat(host.send(command)).isEqualTo(status);
        assertThat(host.card.wroteMemory()).isFalse();
    }

    @Test
    void anAbandonedExchangeCostsTheNextCommand() {
        host.send("60");
        assertThat(host.send("CA 010000 0F 01")).isEqualTo("CA");
        assertThat(host.send("6A")).isEqualTo("00");
    }

    @Test
    void aFrameHoldsAtMost55Bytes() {
        inApplication("0F").ok("CD 01 00 EEEE 640000", "3D 01 000000 300000" + "11".repeat(48));
        assertThat(host.send("3D 01 000000 310000" + "11".repeat(49))).isEqualTo("7E");
        assertThat(host.send("BD 01 000000 000000")).hasSize(2 * 60).endsWith("AF");
    }

    @Test
    void holds28ApplicationsAndListsThemInTwoFrames() {
        for (int aid = 1; aid <= 28; aid++) {
            host.ok("CA %02X0000 0F 01".formatted(aid));
        }
        assertThat(host.send("CA 010000 0F 01")).isEqualTo("DE");
        assertThat(host.send("CA 1D0000 0F 01")).isEqualTo("CE");
        assertThat(host.send("6A")).hasSize(2 * (19 * 3 + 1));
        assertThat(host.send("AF")).startsWith("140000").endsWith("1C000000");
    }

    @Test
    void onlyFormattingGivesMemoryBack() throws Exception {
        inApplication("0F").ok("CD 01 00 EEEE 001000", "DF 01");
        assertThat(host.send("CD 01 00 EEEE 001000")).isEqualTo("0E");
        assertThat(host.send("C1 01 00 EEEE FFFFFF FFFFFF")).isEqualTo("0E");
        host.ok("5A 000000").authenticate(0).ok("FC");
        assertThat(host.send("6E")).isEqualTo("00130000");
    }

    @Test
    void rightsDecideWhoMayDoWhatAndAnErrorEndsTheAuthentication() throws Exception {
        inApplication("0F").ok("CC 01 00 2F1F 00000000 64000000 0A000000 00", "CD 02 00 FFFF 010000");
        assertThat(host.send("6C 01")).isEqualTo("AE");
        assertThat(host.send("BD 02 000000 000000")).isEqualTo("9D");
        host.authenticate(1).ok("DC 01 01000000", "C7");
        assertThat(host.send("0C 01 01000000")).isEqualTo("AE");
        assertThat(host.send("6C 01")).isEqualTo("AE");
        host.authenticate(2).ok("0C 01 5B000000", "C7");
        assertThat(host.send("6C 01")).isEqualTo("6400000000");
        assertThat(host.send("0C 01 01000000")).isEqualTo("BE");
    }

    @Test
    void freeAccessIsPlainAndKeyedAccessFollowsTheFile() throws Exception {
        inApplication("0F").ok("CD 01 03 10EE 020000", "3D 01 000000 020000 1234");
        host.authenticate(1);
        assertThat(host.send("3D 01 000000 020000 5678")).isEqualTo("AF");
        assertThat(host.send("AF 000000000000")).isEqualTo("1E");
        host.authenticate(1).ok("3D 01 010000 010000" + host.enciphered("56"), "5A 010000");
        assertThat(host.send("BD 01 000000 000000")).isEqualTo("125600");
    }

    @Test
    void anUncommittedTransactionIsLostWithThePower() {
        inApplication("0F").ok("CB 01 00 EEEE 010000", "3D 01 000000 010000 77");
        assertThat(host.send("BD 01 000000 000000")).isEqualTo("0000");
        host.card.reset();
        assertThat(host.ok("5A 010000").send("C7")).isEqualTo("0C");
        assertThat(host.ok("3D 01 000000 010000 77", "C7").send("BD 01 000000 000000"))
                .isEqualTo("7700");
    }

    @Test
    void aLimitedCreditGivesBackTheLastDebitOnce() {
        inApplication("0F").ok("CC 01 00 EEEE 00000000 64000000 0A000000 01", "DC 01 04000000", "C7");
        assertThat(host.send("1C 01 05000000")).isEqualTo("BE");
        host.ok("1C 01 03000000", "C7");
        assertThat(host.send("1C 01 01000000")).isEqualTo("BE");
        assertThat(host.send("6C 01")).isEqualTo("0900000000");
    }

    @Test
    void aLinearFileFillsUpAndACyclicOneKeepsARecordSpare() {
        inApplication("0F").ok("C1 01 00 EEEE 010000 020000", "C0 02 00 EEEE 010000 020000");
        assertThat(host.send("BB 02 000000 000000")).isEqualTo("BE");
        for (String record : List.of("0A", "0B")) {
            host.ok("3B 01 000000 010000" + record, "3B 02 000000 010000" + record, "C7");
        }
        assertThat(host.send("3B 01 000000 010000 0C")).isEqualTo("BE");
        assertThat(host.send("BB 01 010000 010000")).isEqualTo("0A00");
        assertThat(host.send("BB 02 000000 000000")).isEqualTo("0B00");
        assertThat(host.ok("EB 01", "C7").send("F5 01")).isEqualTo("0300EEEE01000002000000000000");
    }

    @Test
    void anotherKeyChangesOnlyWithItsTrueOldValue() throws Exception {
        String key = "0100000000000001".repeat(2);
        String change = key + Host.crc(key) + Host.crc(key);
        inApplication("0F").authenticate(0).ok("C4 01" + host.encipheredAsIs(change));
        assertThat(host.send("64 01")).isEqualTo("8100");
        assertThat(host.send("C4 01" + host.encipheredAsIs(change))).isEqualTo("1E");
    }

    @Test
    void frozenSettingsStayFrozen() throws Exception {
        inApplication("0F").authenticate(0).ok("54" + host.enciphered("F0"));
        for (String command : List.of("54", "C4 00", "C4 01")) {
            assertThat(host.authenticate(0).send(command + "00".repeat(24))).isEqualTo("9D");
        }
        assertThat(host.send("6F")).isEqualTo("AE");
        assertThat(host.send("CD 01 00 EEEE 010000")).isEqualTo("AE");
    }

    @Test
    void aRandomUidHidesTheRealOneForGood() throws Exception {
        assertThat(host.apdu("FFCA000000")).isEqualTo(Host.UID + "9000");
        host.authenticate(0).ok("5C 00" + host.enciphered("03"), "5C 00" + host.enciphered("00"));
        assertThat(host.send("FC")).isEqualTo("9D");
        assertThat(host.apdu("FFCA000000")).matches("08.{6}9000");
        assertThat(host.send("60") + host.send("AF") + host.send("AF")).doesNotContain(Host.UID);
    }

    @Test
    void isoNamesAndIdsAreKept() {
        host.ok("CA 010000 0F 21 10E1 D276");
        assertThat(host.send("6D")).isEqualTo("01000010E1D27600");
        assertThat(host.apdu("00A40400 02 D277")).isEqualTo("6A82");
        assertThat(host.apdu("00A40400 02 D276")).isEqualTo("9000");
        assertThat(host.send("CD 01 00 EEEE 010000")).isEqualTo("7E");
        assertThat(host.ok("CD 01 03E1 00 EEEE 010000").send("61")).isEqualTo("03E100");
    }

    @Property(tries = 60, seed = "7")
    void anyCommandsGetAStatusAndEveryChangeIsReportedAndStored(@ForAll long seed) {
        Random random = new Random(seed);
        Host fresh = new Host(DesfireModel.EV1_2K).ok("CA 010000 0F 03", "5A 010000", "CB 00 00 EEEE 200000");
        fresh.ok("CC 01 00 EEEE 00000000 00000001 00000000 01", "C0 02 00 EEEE 040000 030000");
        String[] instructions = "3D 3B BD BB 0C DC 1C C7 C7 A7 EB DF CD C1 5F F5 AF 0A C4".split(" ", -1);
        for (int i = 0; i < 300; i++) {
            StringBuilder frame = new StringBuilder(instructions[random.nextInt(instructions.length)]);
            random.ints(random.nextInt(10), 0, 12).forEach(n -> frame.append(n < 3 ? "0" + n : "00"));
            byte[] before = state(fresh.card);
            fresh.send(frame.toString());
            assertThat(fresh.card.wroteMemory() || Arrays.equals(before, state(fresh.card)))
                    .isTrue();
        }
        DesfireCard copy = new Host(DesfireModel.EV1_2K).card;
        copy.load(new StateReader(state(fresh.card)));
        assertThat(state(copy)).isEqualTo(state(fresh.card));
    }

    private static byte[] state(DesfireCard card) {
        StateWriter out = new StateWriter();
        card.save(out);
        return out.take();
    }
}
