package org.cardwright.chips.calypso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.chips.calypso.Dialogue.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The commands as Eclipse Keyple's Calypso libraries send them; the FCI and the ATR are from their tests. */
class CalypsoApduTest {
    private static final Bytes AID = Bytes.fromHex("315449432E494341");
    private static final String FCI = "6F238409315449432E49434131A516BF0C13C70800000000AABBCCDD53070A3C2305141001";
    private static final String SELECT = "00A40400 08 315449432E494341 00 > " + FCI + "9000";
    private static final String OPEN = "008A 02 01 04 C1C2C3C4 00 > 030490 98 00 27 79 00 9000";
    private static final String DIVERSIFY = "80140000 08 00000000AABBCCDD > 9000";
    private static final String CLOSE = "008E8000 04 12345678 00 > ";
    private static final String CRYPTOGRAM = "5A".repeat(32);

    private final List<Dialogue> dialogues = new ArrayList<>();

    @AfterEach
    void everyLineWasSaid() {
        dialogues.forEach(Dialogue::assertFinished);
    }

    @Test
    void selectionGivesSerialAndStartupInformation() throws CardException {
        Application application =
                new CalypsoCard(dialogue("", SELECT)).select(AID).orElseThrow();

        assertThat(application.serial()).hasToString("00000000AABBCCDD");
        assertThat(application.sessionBuffer()).isEqualTo(430);
        assertThat(application.isPrimeRevision3()).isTrue();
        assertThat(application.hasStoredValue()).isTrue();
        assertThat(application.invalidated()).isFalse();
    }

    @Test
    void everyBufferCodeHasItsPublishedSize() {
        assertThat(IntStream.rangeClosed(0x06, 0x0F)
                        .mapToObj(code -> Bytes.of(Octets.of(code, 0, 0x23, 0, 0, 0, 0)))
                        .map(startup -> new Application(AID, Uid.fromHex("00"), startup, false).sessionBuffer()))
                .containsExactly(215, 256, 304, 362, 430, 512, 608, 724, 861, 1024);
    }

    @Test
    void anFciCutShortAnywhereIsGarbled() {
        for (int length = 0; length < FCI.length(); length += 2) {
            CalypsoCard card = new CalypsoCard(dialogue("", SELECT.replace(FCI, FCI.substring(0, length))));
            assertThatThrownBy(() -> card.select(AID)).isInstanceOf(MalformedReplyException.class);
        }
    }

    @Test
    void aLongFileListIsReadWithAPlainOrABerLength() throws CardException {
        String entries = "C106 2001 07 02 1E 01".repeat(17);
        for (String length : List.of("88", "8188", "820088")) {
            assertThat(card("00CA00C0 00 > C0" + length + entries + "9000").fileIds())
                    .hasSize(17)
                    .containsOnly(0x2001);
        }
    }

    @Test
    void structureIsReadWithSelectFileAndGetData() throws CardException {
        CalypsoCard card = card(
                "00A40900 02 0000 00 > 8517 00 02 00 0000 10100000 01030000 00 797A7B 212730 00 2000 9000",
                "00CA00C0 00 > C010 C106 2001 07 02 1E 01 C106 2010 08 04 32 0A 9000",
                "00A40900 02 2010 00 > 8517 08 04 04 32 0A 1F100010 01030003 00 000000 000000 00 2010 9000",
                "00A40900 02 2002 00 > 6A82");

        assertThat(card.directory().keys())
                .containsExactly(new KeyRef(0x21, 0x79), new KeyRef(0x27, 0x7A), new KeyRef(0x30, 0x7B));
        assertThat(card.fileIds()).containsExactly(0x2001, 0x2010);
        var third = FileHeader.Access.session(3);
        var access = List.of(FileHeader.Access.ALWAYS, third, FileHeader.Access.NEVER, third);
        assertThat(card.file(0x2010)).contains(new FileHeader(0x2010, 8, FileHeader.CYCLIC, 50, 10, access, List.of()));
        assertThat(card.file(0x2002)).isEmpty();
    }

    @Test
    void aDirectoryThatCallsItselfAFileIsAGarbledAnswer() throws CardException {
        CalypsoCard card = card("00A40900 02 0000 00 > 8517 0004" + "00".repeat(21) + "9000");

        assertThatThrownBy(card::directory).isInstanceOf(MalformedReplyException.class);
    }

    @Test
    void recordsAreReadSinglyAndSeveralAtOnce() throws CardException {
        CalypsoCard card = card("00B2 02 3C 02 > AABB 9000", "00B2 01 4D 08 > 01 02 1111 02 02 2222 9000");

        assertThat(card.readRecord(0x07, 2, 2)).isEqualTo(hex("AABB"));
        assertThat(card.readRecords(0x09, 2, 2)).containsExactly(Bytes.fromHex("1111"), Bytes.fromHex("2222"));
    }

    @Test
    void keysAreChangedUnderTheNullKeyAndUnderTheIssuerKey() throws CardException {
        String challenge = "00840000 08 > 1122334455667788 9000";
        String giveRandom = "80860000 08 1122334455667788 > 9000";
        CalypsoCard card = card(
                challenge, "00D80001 20" + CRYPTOGRAM + "> 9000", challenge, "00D80003 20" + CRYPTOGRAM + "> 9000");
        SamC1 sam = dialogue(
                        Dialogue.SAM_ATR,
                        DIVERSIFY,
                        giveRandom,
                        "8012FF00 03 2179 90 >" + CRYPTOGRAM + "9000",
                        giveRandom,
                        "8012FFFF 05 2179 307B 90 >" + CRYPTOGRAM + "9000")
                .asSam();

        card.changeKey(sam, KeyRole.ISSUER, KeyRef.NULL, KeyRef.of(0x2179));
        card.changeKey(sam, KeyRole.DEBIT, KeyRef.of(0x2179), KeyRef.of(0x307B));
    }

    @Test
    void aSessionDigestsCommandsWithoutTheLeOfCase4() throws CardException {
        CalypsoCard card = card(
                OPEN,
                "00DC 01 3C 02 AABB > 9000",
                "00D2 01 3C 01 05 > 9000",
                "00E2 00 40 01 CC > 9000",
                "0032 02 C8 03 00000A 00 > 00000F 9000",
                "0030 02 C8 03 000001 00 > 00000E 9000",
                "00040000 00 > 9000",
                "00440000 00 > 9000",
                CLOSE + "9ABCDEF0 9000");
        SamC1 sam = sessionSam(
                Dialogue.SAM_ATR,
                "808C8000 4F 07 00DC013C02AABB 02 9000 06 00D2013C0105 02 9000 06 00E2004001CC 02 9000"
                        + " 08 003202C80300000A 05 00000F9000 08 003002C803000001 05 00000E9000"
                        + " 05 0004000000 02 9000 05 0044000000 02 9000 > 9000",
                "808E0000 04 > 12345678 9000",
                "80820000 04 9ABCDEF0 > 9000");

        try (SecureSession session = card.openSession(sam, KeyRole.LOAD)) {
            session.updateRecord(0x07, 1, hex("AABB"));
            session.writeRecord(0x07, 1, hex("05"));
            session.appendRecord(0x08, hex("CC"));
            assertThat(session.increase(0x19, 2, 10)).isEqualTo(15);
            assertThat(session.decrease(0x19, 2, 1)).isEqualTo(14);
            session.invalidate();
            session.rehabilitate();
            session.commit();
        }
    }

    @Test
    void anHsmDigestsOneItemAtATimeAndAWrongCardMacIsNotAccepted() throws CardException {
        CalypsoCard card = card(OPEN, "00B2013C 01 > AA 9000", CLOSE + "9ABCDEF0 9000");
        SamC1 hsm = sessionSam(
                "3B3F9600805A0080C108000012345678829000",
                "808C0000 05 00B2013C01 > 9000",
                "808C0000 03 AA9000 > 9000",
                "808E0000 04 > 12345678 9000",
                "80820000 04 9ABCDEF0 > 6988");

        try (SecureSession session = card.openSession(hsm, KeyRole.LOAD)) {
            card.readRecord(0x07, 1, 1);
            assertThatThrownBy(session::commit).isInstanceOf(MalformedReplyException.class);
        }
    }

    @Test
    void aSessionThatIsNotCommittedIsAborted() throws CardException {
        card(OPEN, "008E0000 00 > 9000")
                .openSession(sessionSam(Dialogue.SAM_ATR), KeyRole.LOAD)
                .close();
    }

    @Test
    void reload() throws CardException {
        String purse = "79 0007 A54BC9 7DFA FFFFFE" + "00".repeat(22);
        String reload = "00B8 CD00 17 34 2039 00 79 00 0003E8 5C00 12345678 000009 DF3C0B1122";
        CalypsoCard card =
                card(OPEN, "007C0007 21 >" + purse + "9000", reload + "> 6200", CLOSE + "04 A1A2A3 9ABCDEF0 9000");
        SamC1 sam = purseSam(
                "805601FF 36 7C000721" + purse + "9000 B8 0000 17 00 2039 00 79 00 0003E8 5C00",
                "808C8000 4A 05 007C000721 23" + purse + "9000 1C" + reload + "02 6200");

        try (SecureSession session = card.openSession(sam, KeyRole.LOAD)) {
            Purse before = session.reload(1000, 0x2039, 0x5C00);
            session.commit();
            assertThat(before.balance()).isEqualTo(-2);
            assertThat(before.transactionNumber()).isEqualTo(7);
        }
    }

    @Test
    void debitTravelsNegated() throws CardException {
        String purse = "79 0007 A54BC9 7DFA 0003E8" + "00".repeat(19);
        String debit = "00BA CD00 14 34 FFE2 2039 5C00 79 12345678 000009 DF3C0B1122";
        CalypsoCard card =
                card(OPEN, "007C0009 1E >" + purse + "9000", debit + "> 6200", CLOSE + "04 A1A2A3 9ABCDEF0 9000");
        SamC1 sam = purseSam(
                "805401FF 30 7C00091E" + purse + "9000 BA 0000 14 00 FFE2 2039 5C00 79",
                "808C8000 44 05 007C00091E 20" + purse + "9000 19" + debit + "02 6200");

        try (SecureSession session = card.openSession(sam, KeyRole.LOAD)) {
            assertThat(session.debit(30, 0x2039, 0x5C00).balance()).isEqualTo(1000);
            session.commit();
        }
    }

    private SamC1 purseSam(String prepare, String digest) {
        return sessionSam(
                Dialogue.SAM_ATR,
                prepare + "> CD0034 000009 DF3C0B1122 9000",
                digest + "> 9000",
                "808E0000 04 > 12345678 9000",
                "80820000 04 9ABCDEF0 > 9000",
                "80580000 03 A1A2A3 > 9000");
    }

    private SamC1 sessionSam(String atr, String... afterDigestInit) {
        Stream<String> opening =
                Stream.of("80840000 04 > C1C2C3C4 9000", DIVERSIFY, "808A00FF 0A 2779 0304909800277900 > 9000");
        return dialogue(atr, Stream.concat(opening, Stream.of(afterDigestInit)).toArray(String[]::new))
                .asSam();
    }

    private CalypsoCard card(String... afterSelection) throws CardException {
        CalypsoCard card = new CalypsoCard(dialogue(
                "", Stream.concat(Stream.of(SELECT), Stream.of(afterSelection)).toArray(String[]::new)));
        card.select(AID);
        return card;
    }

    private Dialogue dialogue(String atr, String... lines) {
        Dialogue dialogue = new Dialogue(atr, lines);
        dialogues.add(dialogue);
        return dialogue;
    }
}
