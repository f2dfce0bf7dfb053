package org.cardwright.chips.desfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.chips.crypto.BlockKey;
import org.cardwright.chips.reader.MalformedReplyException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NXP's examples of EV2 messaging: AN12343, as Proxmark3's self-test has it, and the tables of AN12196 rev. 2.0. */
class Ev2VectorsTest {
    private static final CardKey ZERO = CardKey.factory(KeyAlgorithm.AES128);
    private static final String ANY_KEY = "00".repeat(16);

    private static byte[] hex(String text) {
        return Bytes.fromHex(text).toArray();
    }

    private static ClearKeys holder(String... randoms) {
        Iterator<String> next = List.of(randoms).iterator();
        CardKeys keys = new CardKeys(Map.of(
                "two",
                Secret.owning(hex("F3847D627727ED3BC9C4CC050489B966")),
                "zero",
                Secret.owning(hex("5004BF991F408672B1EF00F08F9E8647"))));
        return new ClearKeys(keys, false, true, bytes -> System.arraycopy(hex(next.next()), 0, bytes, 0, bytes.length));
    }

    private static Desfire inSession(Script script, String cipherKey, String macKey, String id) {
        Channel channel = new Channel(script);
        channel.begin(
                new Ev2Session(
                        BlockKey.aes(hex(cipherKey)),
                        BlockKey.aes(hex(macKey)),
                        new Ev2Session.Transaction(Bytes.fromHex(id), 0),
                        holder()),
                0,
                ZERO);
        return new Desfire(channel);
    }

    @Test
    void authenticatesAsTable14() throws Exception {
        Script script = new Script()
                .then("9071000002000000", "A04C124213C186F22399D33AC2A3021591AF")
                .then(
                        "90AF00002035C3E05A752E0144BAC0DE51C1F22C56B34408A23D8AEA266CAB947EA8E0118D00",
                        "3FA64DB5446D1F34CD6EA311167F5E4985B89690C04A05F17FA7AB2F081206639100");

        assertThat(new Desfire(script).tryKey(0, ZERO, holder("13C5DB8A5930439FC3DEF9A4C675360F")))
                .isTrue();
        script.assertFinished();
    }

    @Test
    void oneTransactionRunsThroughTables19To26() throws Exception {
        Script script = new Script()
                .then("905A00000301000000", "9100")
                .then("9071000002030000", "B875CEB0E66A6C5CD00898DC371F92D191AF")
                .then(
                        "90AF000020FF0306E47DFBC50087C4D8A78E88E62DE1E8BE457AA477C707E2F0874916A8B100",
                        "0CC9A8094A8EEA683ECAAC5C7BF20584206D0608D477110FC6B3D5D3F65C3A6A9100")
                .then(
                        "908D00001F030000000A00006B5E6804909962FC4E3FF5522CF0F8436C0C53315B9C73AA00",
                        "C26D236E4A7C046D9100")
                .then("90770000010000", "A6A2B3C572D06C097BB8DB70463E22DC91AF")
                .then(
                        "90AF000020BE7D45753F2CAB85F34BC60CE58B940763FE969658A532DF6D95EA2773F6E99100",
                        "B888349C24B315EAB5B589E279C8263E9100")
                .then("908D000019010E0000120000FF0506E1050080828300000000000000000000", "9100")
                .then(
                        "90C4000029022CF362B7BF4311FF3BE1DAA295E8C68DE09050560D19B9E16C2393AE9CD1FAC75D0CE20BCD1D06E600",
                        "203BB55D1089D5879100")
                .then(
                        "90C400002900C0EB4DEEFEDDF0B513A03A95A75491818580503190D4D05053FF75668A01D6FDA6610234BDED643200",
                        "9100");
        ClearKeys keys = holder("B98F4C50CF1C2E084FD150E33992B048", "60BE759EDA560250AC57CDDC11743CF6");
        Desfire card = new Desfire(script);

        card.select(1);
        card.authenticate(3, ZERO, keys);
        card.files().write(3, new Access(CommMode.ENCIPHERED, 2, 3, 3, 0), 0, hex("0102030405060708090A"));
        card.authenticate(0, ZERO, keys);
        card.files()
                .write(
                        1,
                        new Access(CommMode.PLAIN, Access.FREE, 0, 0, 0),
                        14,
                        hex("FF0506E10500808283000000000000000000"));
        card.changeKey(2, ZERO, CardKey.of("two", KeyAlgorithm.AES128, 1));
        card.changeKey(0, ZERO, CardKey.of("zero", KeyAlgorithm.AES128, 1));

        script.assertFinished();
        assertThat(card.sessionKeyNumber()).isEmpty();
    }

    @Test
    void deciphersTheUidOfTable28() throws Exception {
        Desfire card = inSession(
                new Script()
                        .then("90510000088E2C155ADDA99BE300", "70756055688505B52A5E26E59E329CD6595F672298EA41B79100"),
                "2B4D963C014DC36F24F69A50A394F875",
                "379D32130CE61705DD5FD8C36B95D764",
                "DF055522");

        assertThat(card.cardUid()).isEqualTo(Uid.fromHex("04958CAA5C5E80"));
    }

    @Test
    void theSettingsOfTable7HaveSecureDynamicMessagingAndAreReadAsFarAsTheyAreKnown() throws Exception {
        String settings = "0040EEEE000100D1FE001F00004400004400002000006A0000";
        Script script = new Script().then("90F5000009026597A457C8CD442C00", settings + "2A474282E7A479869100");
        Access free = new Access(CommMode.PLAIN, Access.FREE, Access.FREE, Access.FREE, Access.FREE);

        assertThat(inSession(script, ANY_KEY, "8248134A386E86EB7FAF54A52E536CB6", "7A21085E")
                        .files()
                        .settings(2))
                .isEqualTo(new FileSettings.Unknown(
                        free, Bytes.fromHex(settings), Optional.of(new FileSettings.Data(free, false, 256))));
    }

    @Test
    void writesAndReadsUnderTheMacsOfAn12343AndRefusesAReplayedAnswer() throws Exception {
        Script script = new Script()
                .then("908D00002800000000190000" + "22".repeat(25) + "68F2C28C575A162800", "0820F68898C2A7F19100")
                .then(
                        "90AD00000F000000003000000D9BE191D596083400",
                        "22".repeat(25) + "00".repeat(23) + "A49A44222D9266669100");
        Desfire card = inSession(script, ANY_KEY, "9366FA195EB566F5BD2BAD4020B83002", "E2D3AF69");
        Access access = new Access(CommMode.MACED, 0, 0, 0, 0);

        card.files().write(0, access, 0, hex("22".repeat(25)));
        assertThat(card.files().read(0, access, 0, 48)).isEqualTo(Arrays.copyOf(hex("22".repeat(25)), 48));

        Channel replayed = new Channel(Script.of(command -> hex("0820F68898C2A7F19100")));
        replayed.begin(
                new Ev2Session(
                        BlockKey.aes(hex(ANY_KEY)),
                        BlockKey.aes(hex("9366FA195EB566F5BD2BAD4020B83002")),
                        new Ev2Session.Transaction(Bytes.fromHex("E2D3AF69"), 1),
                        holder()),
                0,
                ZERO);
        assertThatThrownBy(new Desfire(replayed).files()::commit).isInstanceOf(MalformedReplyException.class);
    }

    /** The raw data of the example in Proxmark3's "hf mfdes chfilesettings". */
    @Test
    void additionalRightsFollowTheirCount() throws Exception {
        Script script = new Script().then("905F000009 01 810000021F112F22 00", "9100");
        Access open = new Access(CommMode.PLAIN, 0, 0, 0, Access.FREE);

        new Desfire(script)
                .files()
                .changeAccess(1, open, new Access(CommMode.MACED, 0, 0, 0, 0, List.of(0x111F, 0x222F)));
        script.assertFinished();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0x01, EV1 4K, false",
        "1, 0x12, EV2 4K, true",
        "1, 0x22, EV2 XL 4K, true",
        "1, 0x33, EV3 4K, true",
        "0x81, 0x42, EV2 4K, true",
        "0x81, 0x43, EV3 4K, true",
        "8, 0x30, Light, false"
    })
    void everyVersionIsNamed(int type, int major, String name, boolean ev2) {
        Version version = new Version(4, type, major, 0x18, Uid.fromHex("04958CAA5C5E80"));

        assertThat(version.product()).isEqualTo("MIFARE DESFire " + name);
        assertThat(version.speaksEv2()).isEqualTo(ev2);
        assertThat(version.speaksEv1()).isEqualTo(!name.equals("Light"));
    }
}
