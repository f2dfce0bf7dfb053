package org.cardwright.engine.desfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.CardKey;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.CommMode;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.desfire.FileSettings;
import org.cardwright.chips.desfire.KeySettings;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.desfire.DesfireFile;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("deprecation") // It also tests the adapters that keep the released signatures.
class DesfireEncoderTest {
    private static final CardKey FACTORY = CardKey.factory(KeyAlgorithm.TDES2);
    private static final CardKey STRANGER = CardKey.of("stranger", KeyAlgorithm.AES128, 1);
    private static final ClearKeys STRANGERS = new ClearKeys(new CardKeys(Map.of("stranger", Secret.random(16))));

    private static Vault vault;

    @BeforeAll
    static void openVault(@TempDir Path folder) {
        vault = Samples.vault(folder);
    }

    @AfterAll
    static void closeVault() {
        vault.close();
    }

    @Test
    void aBlankJaliscoCardIsWrittenInAtMost52ExchangesAndEveryKeyIsProvedOnce() throws Exception {
        Bench bench = new Bench(vault, Samples.JALISCO);
        bench.encode();

        assertThat(bench.writeExchanges).isLessThanOrEqualTo(52);
        // The new application's zero key, then its 14 keys and the card master key.
        assertThat(Collections.frequency(bench.commands, "90AA")).isEqualTo(1 + 14 + 1);
    }

    @Test
    void theCardEndsInTheStateOfSection81() throws Exception {
        Bench bench = new Bench(vault, Samples.JALISCO);
        bench.encode();

        Desfire card = bench.driver();
        assertThat(card.keySettings()).isEqualTo(new KeySettings(0x0B, KeyAlgorithm.AES128, 1));
        card.select(0x484000);
        assertThat(card.keySettings()).isEqualTo(new KeySettings(0xEB, KeyAlgorithm.AES128, 14));
        assertThat(card.files().ids()).hasSize(18);
        Access issuer = new Access(CommMode.MACED, Access.FREE, Access.NEVER, 1, 0);
        assertThat(card.files().settings(1)).isEqualTo(new FileSettings.Data(issuer, false, 48));
        assertThat(Bytes.hex(card.files().read(1, issuer, 0, 14))).isEqualTo("00000012D687000048400100" + "0100");
    }

    @Test
    void aStaffCardHasOneMoreFile() throws Exception {
        Bench bench = new Bench(vault, Samples.JALISCO);
        bench.columns = Map.of("staff", "true");
        bench.encode();

        assertThat(bench.writeExchanges).isLessThanOrEqualTo(52);
        assertThat(bench.under(0).files().ids()).hasSize(19).contains(0x10);
    }

    static Stream<BoundProfile> profiles() {
        return Stream.of(Samples.JALISCO, Samples.EVERYTHING, Samples.GUEST);
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void afterAnyFaultAtAnyExchangeTheCardIsFinishedOnItsReturn(BoundProfile profile) throws Exception {
        Bench undisturbed = new Bench(vault, profile);
        undisturbed.encode();
        for (int exchange = 1; exchange <= undisturbed.commands.size(); exchange++) {
            for (Fault.Kind kind : Fault.Kind.values()) {
                Fault fault = new Fault(kind, exchange);
                Bench bench = new Bench(vault, profile);
                Throwable failure = catchThrowable(() -> bench.encode(false, fault));
                if (kind != Fault.Kind.ANSWER_GARBLED) {
                    assertThat(failure).as("%s", fault).isInstanceOf(CardLostException.class);
                }
                assertThat(failure instanceof RuntimeException)
                        .as("%s: %s", fault, failure)
                        .isFalse();
                bench.encode(true, Fault.NONE);
                assertThat(bench.memory()).as("%s", fault).isEqualTo(undisturbed.memory());
            }
        }
    }

    @Test
    void aCardPulledAgainAndAgainIsStillFinished() throws Exception {
        Bench undisturbed = new Bench(vault, Samples.EVERYTHING);
        undisturbed.encode();
        Random random = new Random(2);
        for (int card = 0; card < 20; card++) {
            Bench bench = new Bench(vault, Samples.EVERYTHING);
            for (int pull = 0; pull < 8; pull++) {
                try {
                    bench.encode(pull > 0, Fault.pulledAfter(1 + random.nextInt(70)));
                } catch (CardLostException pulled) {
                    assertThat(bench.slot.card()).isEmpty();
                }
            }
            bench.encode(true, Fault.NONE);
            assertThat(bench.memory()).isEqualTo(undisturbed.memory());
        }
    }

    @Test
    void settingsThatCannotBeUndoneAreTheLastWrites() throws Exception {
        Bench bench = new Bench(vault, Samples.EVERYTHING);
        bench.encode();

        assertThat(bench.commands.subList(bench.writeExchanges - 8, bench.writeExchanges))
                .containsExactly("905A", "901A", "90AF", "9054", "905A", "901A", "90AF", "9054");
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void aFinishedCardIsReadOnceAndLeftAlone(BoundProfile profile) throws Exception {
        Bench bench = new Bench(vault, profile);
        bench.encode();
        Bytes finished = bench.memory();

        bench.encode();

        assertThat(bench.commands).hasSize(bench.writeExchanges).doesNotContain("90C4", "9054", "903D", "90CA");
        assertThat(bench.memory()).isEqualTo(finished);
    }

    @Test
    void aCardMadeElsewhereUnderAnotherSerialIsKept() throws Exception {
        Bench bench = new Bench(vault, Samples.JALISCO);
        bench.encode();
        bench.serial = new Serial(99);

        assertThat(bench.refusal(RejectReason.ALREADY_ISSUED)).contains("Emisión_EF");
    }

    @Test
    void aTornStandardFileIsRewrittenButACardInUseIsNeverReset() throws Exception {
        Bench bench = new Bench(vault, Samples.JALISCO);
        bench.encode();
        Bytes finished = bench.memory();
        Access issuer = ChipTerms.access(bench.application().file("Emisión_EF"));
        bench.under(1).files().write(1, issuer, 3, new byte[] {-1, -1});
        bench.encode(true, Fault.NONE);
        assertThat(bench.memory()).isEqualTo(finished);

        Desfire desk = bench.under(1);
        desk.files().write(4, issuer, 0, new byte[] {1});
        desk.files().commit();

        assertThatThrownBy(() -> bench.encode(true, Fault.NONE))
                .hasMessageContaining("EstadoAplicación_EF already holds");
    }

    @Test
    void theWrongChipIsRefused() {
        assertThat(on("desfire-original").refusal(RejectReason.WRONG_CHIP)).contains("MF3ICD40");
        on("ultralight-ev1").refusal(RejectReason.WRONG_CHIP);
    }

    @Test
    void laterGenerationsAreMadeAsEv1() throws Exception {
        for (String chip : List.of("desfire-ev2", "desfire-ev3", "desfire-ev1-8k")) {
            Bench bench = on(chip);
            bench.encode();
            assertThat(bench.under(13).files().ids()).hasSize(18);
        }
    }

    @Test
    void tooLittleMemoryIsRefused() {
        assertThat(on("desfire-ev1-2k").refusal(RejectReason.TOO_LITTLE_MEMORY)).contains("2304 bytes free");
    }

    @Test
    void aRandomUidIsRefused() throws Exception {
        Bench bench = on("desfire-ev1");
        Desfire card = bench.driver();
        card.authenticate(0, FACTORY, STRANGERS);
        card.setConfiguration(false, true);

        bench.refusal(RejectReason.RANDOM_UID);
    }

    @Test
    void aStrangersMasterKeyIsRefused() throws Exception {
        Bench bench = on("desfire-ev1");
        Desfire card = bench.driver();
        card.authenticate(0, FACTORY, STRANGERS);
        card.changeKey(0, FACTORY, STRANGER);

        bench.refusal(RejectReason.FOREIGN_KEYS);
    }

    @Test
    void frozenCardSettingsAreRefused() throws Exception {
        Bench bench = on("desfire-ev1");
        Desfire card = bench.driver();
        card.authenticate(0, FACTORY, STRANGERS);
        card.changeKeySettings(0x07);

        assertThat(bench.refusal(RejectReason.WRONG_STRUCTURE)).contains("forbid");
    }

    @Test
    void anotherApplicationUnderOurAidIsRefused() throws Exception {
        Bench bench = on("desfire-ev1");
        bench.driver().createApplication(0x484000, new KeySettings(KeySettings.OPEN, KeyAlgorithm.AES128, 3));

        assertThat(bench.refusal(RejectReason.WRONG_STRUCTURE)).contains("3 keys");
    }

    @Test
    void aTransportKeyOpensTheCardAndAFactoryKeyThenDoesNot(@TempDir Path home) throws Exception {
        BoundProfile profile = Samples.JALISCO_WITH_TRANSPORT_KEY;
        try (Station station = Station.createRehearsal(home.resolve("home"))) {
            station.bind(profile.profile());
            Bench delivered =
                    new Bench(vault, profile, new DesfireSupport().simulatedBlank(station, profile, Bench.UID));
            new Bench(vault, Samples.JALISCO, delivered.card).refusal(RejectReason.FOREIGN_KEYS);
            delivered.encode();
            assertThat(delivered.writeExchanges).isLessThanOrEqualTo(52);
        }
        assertThat(new Bench(vault, profile).refusal(RejectReason.FOREIGN_KEYS)).contains("transport key");
    }

    @Test
    void anApplicationIsAddedBesideAnotherSchemesAndLeavesItIntact() throws Exception {
        BoundProfile hospitable = Samples.parse(Samples.JALISCO
                .profile()
                .source()
                .replaceFirst("free-create-delete: false", "free-create-delete: true"));
        Bench host = new Bench(vault, hospitable);
        host.encode();

        new Bench(vault, Samples.GUEST, host.card).encode();

        host.verify();
        assertThat(host.driver().applicationIds()).containsExactlyInAnyOrder(0x484000, 0xF00001);
    }

    @Test
    void aCardThatWantsAnotherSchemesKeyForANewApplicationIsRefused() throws Exception {
        for (BoundProfile closed : List.of(Samples.JALISCO, Samples.EVERYTHING)) {
            Bench host = new Bench(vault, closed);
            host.encode();
            assertThat(new Bench(vault, Samples.GUEST, host.card).refusal(RejectReason.FOREIGN_KEYS))
                    .contains("transport key");
        }
    }

    interface Damage {
        void to(Bench bench) throws CardException;
    }

    @Test
    void theReadBackFindsEachKindOfDifference() throws Exception {
        Access issuer = ChipTerms.access(on("desfire-ev1").application().file("Usuario_EF"));
        assertFound("content of Usuario_EF", bench -> bench.under(1).files().write(3, issuer, 95, new byte[] {1}));
        assertFound(
                "Usuario_EF is",
                bench -> bench.under(0).files().changeAccess(3, issuer, new Access(CommMode.PLAIN, 14, 15, 1, 0)));
        assertFound("the file Entorno_EF", bench -> bench.under(0).files().delete(2));
        assertFound("key settings of Jalisco_DF", bench -> bench.under(0).changeKeySettings(0xEF));
        assertFound("Key 13", bench -> replaceKey(bench, 13, CardKey.of("Jalisco_DF/S", KeyAlgorithm.AES128, 1)));
        assertFound("Key 12", bench -> replaceKey(bench, 12, CardKey.of("Jalisco_DF/RFU", KeyAlgorithm.AES128, 2)));
        assertFound("key 11", bench -> replaceKey(bench, 11, CardKey.factory(KeyAlgorithm.AES128)));
        assertFound("ValorMonedero_EF", bench -> {
            DesfireFile purse = bench.application().file("ValorMonedero_EF");
            Desfire card = bench.under(3);
            card.files().credit(purse.number(), ChipTerms.access(purse), 1);
            card.files().commit();
        });
        assertFound("the card's key settings", bench -> {
            Desfire card = bench.driver();
            card.authenticate(0, CardKey.of("card", KeyAlgorithm.AES128, 1), new ClearKeys(bench.keys()));
            card.changeKeySettings(KeySettings.OPEN);
        });
    }

    private static void replaceKey(Bench bench, int number, CardKey next) throws CardException {
        bench.under(number).changeKey(number, next, next);
    }

    private static void assertFound(String detail, Damage damage) throws Exception {
        Bench bench = on("desfire-ev1");
        bench.encode();
        damage.to(bench);
        Rejection rejection = catchThrowableOfType(Rejection.class, bench::verify);
        assertThat(rejection).hasMessageContaining(detail);
        assertThat(rejection.reason()).isEqualTo(RejectReason.READ_BACK_DIFFERS);
    }

    private static Bench on(String chip) {
        return new Bench(vault, Samples.JALISCO, SimulatedChips.blank(chip, Bench.UID.bytes()));
    }
}
