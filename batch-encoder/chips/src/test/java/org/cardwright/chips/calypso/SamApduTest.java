package org.cardwright.chips.calypso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.chips.calypso.Dialogue.hex;

import java.util.List;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands as Eclipse Keyple's legacy SAM library sends them. */
class SamApduTest {
    private static final String CHALLENGE = "80840000 08 > 1122334455667788 9000";
    private static final String GIVE_RANDOM = "80860000 08 1122334455667788 > 9000";
    private static final String CRYPTOGRAM = "5A".repeat(48);
    private static final String PARAMETERS = "0102030405060708090A";

    @Test
    void theAtrGivesTheSerial() {
        assertThat(sam().asSam().serial()).hasToString("12345678");
        assertThat(SamC1.on(new Dialogue("3B3F96000000805A0080C120000012345678829000")))
                .isPresent();
        assertThat(SamC1.on(new Dialogue("3B3F9600805A0080D120000012345678829000")))
                .isEmpty();
    }

    @Test
    void raisingOneCeiling() throws CardException {
        Dialogue target = sam(key("C3", "E7F3"), CHALLENGE, "80D800B8 30" + CRYPTOGRAM + "> 9000");
        Dialogue master = sam(
                "80140000 04 12345678 > 9000",
                GIVE_RANDOM,
                "801600B8 1E F3 04 0003E8" + "00".repeat(25) + ">" + CRYPTOGRAM + "9000");

        new MasterSam(master.asSam()).writeCeiling(target.asSam(), 4, 1000);

        target.assertFinished();
        master.assertFinished();
    }

    @Test
    void parametersGoUnderThePersonalizationKey() throws CardException {
        Dialogue target = sam(key("C1", "E1F1"), CHALLENGE, "80D800A0 30" + CRYPTOGRAM + "> 9000");
        Dialogue master = sam(
                "80140000 04 12345678 > 9000",
                GIVE_RANDOM,
                "801600A0 1E F1" + "77".repeat(29) + ">" + CRYPTOGRAM + "9000");

        new MasterSam(master.asSam()).writeParameters(target.asSam(), Bytes.fromHex("77".repeat(29)));

        target.assertFinished();
    }

    @ParameterizedTest
    @CsvSource({
        "system, C1, E1F1, 801601C0 0D F1 E7F3 0102030405060708090A, 801A00C0",
        "work, C2, FDF2, 801600F0 0D F2 E7F3 0102030405060708090A, 801A00F0",
        "lock, C1, E1F1, 801600E0 0D F1 EF01 00000000002200000000, 801A00E0"
    })
    void keysAndTheLockAreTransferred(String what, String reference, String under, String generate, String write)
            throws CardException {
        Dialogue target = sam(key(reference, under), CHALLENGE, write + "30" + CRYPTOGRAM + "> 9000");
        MasterSam master = new MasterSam(
                sam("80140000 08 0000000012345678 > 9000", GIVE_RANDOM, generate + ">" + CRYPTOGRAM + "9000")
                        .asSam());
        SamKey key = new SamKey(KeyRef.of(0xE7F3), Bytes.fromHex(PARAMETERS));

        switch (what) {
            case "system" -> master.loadSystemKey(target.asSam(), key);
            case "work" -> master.loadWorkKey(target.asSam(), key);
            default -> master.loadLock(target.asSam(), 1, 0x22);
        }

        target.assertFinished();
    }

    @Test
    void onlyAWriteCeilingsIsPassedOnToASam() {
        assertThatThrownBy(() -> MasterSam.deliverCeiling(sam().asSam(), hex("801A00E030" + CRYPTOGRAM)))
                .isInstanceOf(MalformedReplyException.class);
    }

    @Test
    void countersCeilingsAndKeysAreReadSignedOrNot() throws CardException {
        SamMemory memory = sam(
                        record("E1", "000001", "9000"),
                        record("E2", "010000", "6200"),
                        record("E3", "FFFFFA", "9000"),
                        record("B1", "0003E8", "9000"),
                        record("B2", "000000", "9000"),
                        record("B3", "000000", "9000"),
                        record("A0", "ABCDEF", "9000"),
                        key("F0", "2779").replace("02 0000", "02 2779"),
                        "80BC00F0 02 3079 > 6A83")
                .asSam()
                .memory();

        List<Integer> counters = memory.counters();
        assertThat(List.of(counters.get(0), counters.get(9), counters.get(18))).containsExactly(1, 65536, 0xFFFFFA);
        assertThat(memory.ceilings()).hasSize(27).startsWith(1000, 0);
        assertThat(memory.parameters()).hasToString("ABCDEF" + "00".repeat(26));
        assertThat(memory.workKey(KeyRef.of(0x2779)).orElseThrow().counter()).hasValue(4);
        assertThat(memory.workKey(KeyRef.of(0x3079))).isEmpty();
    }

    @Test
    void signaturesOfFourBytes() throws CardException {
        SamC1 sam = sam(
                        "80140000 04 12345678 > 9000",
                        "802A9E9A 06 FF 2B79 84 AABB > 01020304 9000",
                        "80140000 04 0A0B0C0D > 9000",
                        "802A00A8 0A FF 2B79 84 AABB 01020304 > 6988",
                        "80140000 04 12345678 > 9000",
                        "802A9E9A 06 FF 2B79 84 AABB > 6900")
                .asSam();
        KeyRef key = KeyRef.of(0x2B79);

        assertThat(sam.sign(key, hex("AABB"), 4)).isEqualTo(hex("01020304"));
        assertThat(sam.verify(key, Uid.fromHex("0A0B0C0D"), hex("AABB"), hex("01020304")))
                .isFalse();
        assertThatThrownBy(() -> sam.sign(key, hex("AABB"), 4)).isInstanceOf(CeilingReached.class);
    }

    @Test
    void unlocking() throws CardException {
        String unlock = "80200000 10" + "42".repeat(16);
        SamC1 sam = sam(unlock + "> 9000", unlock + "> 6985", unlock + "> 6988").asSam();
        Secret secret = Secret.owning(hex("42".repeat(16)));

        assertThat(sam.unlock(secret)).isTrue();
        assertThat(sam.unlock(secret)).isFalse();
        assertThatThrownBy(() -> sam.unlock(secret))
                .hasMessageContaining("secret is wrong")
                .hasMessageNotContaining("4242");
    }

    private static String key(String reference, String name) {
        return "80BC00" + reference + "02 0000 >" + "EE".repeat(8) + name + "40" + PARAMETERS + "EE".repeat(11)
                + "9000";
    }

    private static String record(String reference, String first, String status) {
        return "80BE00" + reference + "00 >" + "EE".repeat(8) + first + "00".repeat(26) + "EE".repeat(11) + status;
    }

    private static Dialogue sam(String... lines) {
        return new Dialogue(Dialogue.SAM_ATR, lines);
    }
}
