package org.cardwright.simulator.desfire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** NXP's examples of EV2 messaging: AN12343, as Proxmark3's self-test has it, and the tables of AN12196 rev. 2.0. */
class Ev2CardTest {
    private final Host host = new Host(DesfireModel.EV3_4K.blank("desfire-ev3", hex("04958CAA5C5E80")));

    private static byte[] hex(String text) {
        return Host.HEX.parseHex(text);
    }

    /** Four AES keys; file 0 is MACed, file 1 plain and file 3 enciphered. */
    @BeforeEach
    void createApplication() {
        host.ok("CA 010000 0F 84", "5A 010000", "CD 00 01 0000 300000", "CD 01 00 00E0 200000", "CD 03 03 3023 800000");
    }

    private void random(String... numbers) {
        Iterator<String> next = List.of(numbers).iterator();
        host.card.useRandom(bytes -> System.arraycopy(hex(next.next()), 0, bytes, 0, bytes.length));
    }

    private void exchange(String command, String answer) {
        assertThat(host.apdu(command)).as(command).isEqualTo(answer);
    }

    private void inSession(String cipherKey, String macKey, String id) {
        host.card.session().authenticated(0, new Ev2Messaging(hex(cipherKey), hex(macKey), hex(id), 0));
    }

    @Test
    void authenticatesAsTable14() {
        random("B9E2FC789B64BF237CCCAA20EC7E6E48", "9D00C4DF");
        exchange("9071000002000000", "A04C124213C186F22399D33AC2A3021591AF");
        exchange(
                "90AF00002035C3E05A752E0144BAC0DE51C1F22C56B34408A23D8AEA266CAB947EA8E0118D00",
                "3FA64DB5446D1F34CD6EA311167F5E4985B89690C04A05F17FA7AB2F081206639100");
    }

    @Test
    void oneTransactionRunsThroughTables19To26() {
        random("91517975190DCEA6104948EFA3085C1B", "7614281A", "6924E8D09722659A2E7DEC68E66312B8");
        exchange("9071000002030000", "B875CEB0E66A6C5CD00898DC371F92D191AF");
        exchange(
                "90AF000020FF0306E47DFBC50087C4D8A78E88E62DE1E8BE457AA477C707E2F0874916A8B100",
                "0CC9A8094A8EEA683ECAAC5C7BF20584206D0608D477110FC6B3D5D3F65C3A6A9100");
        exchange("908D00001F030000000A00006B5E6804909962FC4E3FF5522CF0F8436C0C53315B9C73AA00", "C26D236E4A7C046D9100");
        exchange("90770000010000", "A6A2B3C572D06C097BB8DB70463E22DC91AF");
        exchange(
                "90AF000020BE7D45753F2CAB85F34BC60CE58B940763FE969658A532DF6D95EA2773F6E99100",
                "B888349C24B315EAB5B589E279C8263E9100");
        exchange("908D000019010E0000120000FF0506E1050080828300000000000000000000", "9100");
        exchange(
                "90C4000029022CF362B7BF4311FF3BE1DAA295E8C68DE09050560D19B9E16C2393AE9CD1FAC75D0CE20BCD1D06E600",
                "203BB55D1089D5879100");
        exchange(
                "90C400002900C0EB4DEEFEDDF0B513A03A95A75491818580503190D4D05053FF75668A01D6FDA6610234BDED643200",
                "9100");

        assertThat(host.card.session().selected().key(2)).isEqualTo(hex("F3847D627727ED3BC9C4CC050489B966"));
        assertThat(host.card.session().selected().key(0)).isEqualTo(hex("5004BF991F408672B1EF00F08F9E8647"));
    }

    @Test
    void enciphersTheUidAsTable28() {
        inSession("2B4D963C014DC36F24F69A50A394F875", "379D32130CE61705DD5FD8C36B95D764", "DF055522");
        exchange("90510000088E2C155ADDA99BE300", "70756055688505B52A5E26E59E329CD6595F672298EA41B79100");
    }

    @Test
    void takesTheMacsOfAn12343OnceOnly() {
        inSession(Host.ZERO_KEY, "9366FA195EB566F5BD2BAD4020B83002", "E2D3AF69");
        exchange("908D00002800000000190000" + "22".repeat(25) + "68F2C28C575A162800", "0820F68898C2A7F19100");
        exchange(
                "90AD00000F000000003000000D9BE191D596083400",
                "22".repeat(25) + "00".repeat(23) + "A49A44222D9266669100");

        exchange("90AD00000F000000003000000D9BE191D596083400", "911E");
        exchange("90AD0000070000000030000000", "91AE");
    }

    @Test
    void aCommandWithoutItsMacIsRefusedAndNonFirstNeedsATransaction() {
        inSession(Host.ZERO_KEY, Host.ZERO_KEY, "00000000");

        assertThat(host.send("6F")).isEqualTo("7E");
        assertThat(host.send("7700")).isEqualTo("AE");
    }

    @Test
    void theTransactionMacSessionKeyIsThatOfProxmark3sSelfTest() {
        assertThat(TransactionMacFile.sessionKey(hex("66A8CB93269DC9BC2885B7A91B9C697B"), 9, hex("04010203040506")))
                .isEqualTo(hex("7C1AD2D9C5C08154A0A4914B401A6598"));
    }

    @Test
    void anEv1KnowsNoneOfThis() {
        Host ev1 = new Host(DesfireModel.EV1_4K).ok("CA 010000 0F 84", "5A 010000");

        assertThat(Stream.of("710000", "7700", "3C00", "CE00", "AD00", "8D00").map(ev1::send))
                .containsOnly("1C");
        assertThat(ev1.send("CD 00 81 0000 300000")).isEqualTo("9E");
    }
}
