package org.cardwright.engine.desfire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.chips.desfire.Access;
import org.cardwright.chips.desfire.ClearKeys;
import org.cardwright.chips.desfire.Desfire;
import org.cardwright.chips.reader.CardException;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardLostException;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Bytes;
import org.cardwright.engine.encoding.CardReading;
import org.cardwright.engine.encoding.RejectReason;
import org.cardwright.engine.personalization.internal.OriginalityRule;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.file.FileVault;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.CardView;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.ProfileCheck;
import org.cardwright.profiles.desfire.Application;
import org.cardwright.profiles.desfire.DesfireLayout;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.profiles.yaml.Finding;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** EV2 messaging, and the layout features that go beyond creating files and writing them. */
class LayoutFeaturesTest {
    private static final String PRIVATE = """
        format: 1
        name: private
        title: Hides its UID, and has locked files
        chip: desfire
        serial: {max: 0xFFFFFFFF}
        keys:
          owner: {algorithm: aes128}
          door: {algorithm: aes128}
          audit: {algorithm: aes128}
        layout:
          diversification: {input: [uid, aid, key-number]}
          card: {master-key: {master: owner}, random-uid: true, ats: 0675778102AA, settings: {format-disabled: true}}
          applications:
            - name: Door
              aid: F51234
              keys: [{master: owner}, {master: door, diversification: none}, {master: owner, count: 7}]
              files:
                - {name: Id, number: 0, type: standard, size: 8, mode: plain, rights: {read: 1, write: never, read-write: never, change: never},
                   fields: [{name: number, type: uint, size: 4, from: serial}]}
                - {name: Log, number: 1, type: linear, size: 4, records: 2, mode: enciphered, rights: {read: 1, write: never, read-write: never, change: 0},
                   fields: [{name: first, type: uint, size: 4, from: serial}]}
        """;
    private static final String EV2 =
            PRIVATE.replace("layout:\n", "layout:\n  messaging: ev2\n  originality: required\n") + """
                - {name: Shared, number: 2, type: backup, size: 144, mode: enciphered, rights: {read: [1, 2, 3, 4, 5, 6, 7, 8], write: [2, 3], read-write: never, change: 0},
                   fields: [{name: shared, type: uint, size: 4, from: serial}, {type: reserved, size: 136}, {name: end, type: uint, size: 4, from: serial}]}
            - name: Fare
              aid: F51235
              iso-id: E110
              iso-name: D2760000850101
              keys: [{master: owner, count: 2}]
              transaction-mac: {number: 15, key: {master: audit}, mode: maced, rights: {read: 1, change: 0}}
              files:
                - {name: Purse, number: 0, type: value, mode: enciphered, value: 70, rights: {read: 1, write: never, read-write: 1, change: 0}}
                - {name: Trips, number: 1, iso-id: E101, type: cyclic, size: 70, records: 3, mode: maced, rights: {read: 1, write: 1, read-write: never, change: 0},
                   fields: [{name: trip, type: uint, size: 4, from: serial}]}
                - {name: Open, number: 2, iso-id: E102, type: standard, size: 4, mode: plain, rights: {read: free, write: 0, read-write: never, change: 0},
                   fields: [{name: open, type: uint, size: 4, from: serial}]}
        """;
    private static final String FIXED_UID = EV2.replace("random-uid: true, ", "");

    private static Vault vault;

    @BeforeAll
    static void openVault(@TempDir Path folder) {
        vault = FileVault.rehearsal(folder.resolve("vault"));
        vault.importKeys(Samples.parse(EV2).masterKeys().stream()
                .collect(Collectors.toMap(MasterKey::id, Station::rehearsalValue)));
    }

    @AfterAll
    static void closeVault() {
        vault.close();
    }

    private static Bench bench(BoundProfile profile, String chip) {
        return new Bench(vault, profile, SimulatedChips.blank(chip, Bench.UID.bytes()));
    }

    private static Bench bench(String source, String chip) {
        return bench(Samples.parse(source), chip);
    }

    private static CardReading read(Bench bench, BoundProfile... known) throws CardException {
        return CardDecoder.read(bench.present(Fault.NONE), uid -> List.of(known), vault)
                .orElseThrow();
    }

    private static String text(CardReading reading, String field) {
        return reading.view().field(field).orElseThrow().text();
    }

    static Stream<Arguments> cards() {
        return Stream.of(
                Arguments.of(PRIVATE, "desfire-ev1"),
                Arguments.of(EV2, "desfire-ev3"),
                Arguments.of(FIXED_UID, "desfire-ev2"),
                Arguments.of(
                        PRIVATE.replace("write: never", "write: [2, 3]")
                                .replace("read-write: [2, 3]", "read-write: never"),
                        "desfire-ev2"));
    }

    @ParameterizedTest(name = "{index} on {1}")
    @MethodSource("cards")
    void afterAnyFaultAtAnyExchangeTheCardIsFinishedOnItsReturn(String source, String chip) throws Exception {
        BoundProfile profile = Samples.parse(source);
        Bench undisturbed = bench(profile, chip);
        undisturbed.encode();

        for (int exchange = 1; exchange <= undisturbed.commands.size(); exchange++) {
            for (Fault.Kind kind : Fault.Kind.values()) {
                Fault fault = new Fault(kind, exchange);
                Bench bench = bench(profile, chip);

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
    void theLockTheAtsAndTheFlagsAreTheLastWritesAndHold() throws Exception {
        Bench bench = bench(PRIVATE, "desfire-ev1");
        bench.encode();

        assertThat(bench.commands.subList(bench.writeExchanges - 6, bench.writeExchanges))
                .containsExactly("905F", "905A", "90AA", "90AF", "905C", "905C");
        assertThat(Bytes.hex(bench.card.atr())).isEqualTo("3B818001AAAA");
        Access locked = ChipTerms.access(bench.application().file("Id"));
        assertThatThrownBy(() -> bench.under(0).files().write(0, locked, 0, new byte[1]))
                .hasMessageContaining("do not allow");
        Desfire card = bench.driver();
        card.authenticate(
                0,
                ChipTerms.key(bench.profile
                        .layout(DesfireLayout.class)
                        .cardLevel()
                        .orElseThrow()
                        .masterKey()),
                new ClearKeys(bench.keys()));
        assertThatThrownBy(card::format).hasMessageContaining("do not allow");
    }

    @Test
    void aCardWithARandomUidIsReadUnderItsTrueOneAndOtherProfilesRejectIt() throws Exception {
        Bench bench = bench(EV2, "desfire-ev3");
        bench.encode();

        CardReading reading = read(bench, bench.profile);
        assertThat(reading.uid()).isEqualTo(Bench.UID);
        assertThat(Stream.of("number", "end", "trip").map(field -> text(reading, field)))
                .containsOnly("1234567");
        assertThat(read(bench).uid().length()).isEqualTo(4);
        new Bench(vault, Samples.parse(FIXED_UID), bench.card).refusal(RejectReason.RANDOM_UID);
    }

    @Test
    void underEv2MessagingNoAesKeyUsesTheOlderAuthenticationAndAnEv1IsRejected() throws Exception {
        Bench bench = bench(EV2, "desfire-ev3");
        bench.encode();

        assertThat(bench.commands).contains("9071", "9077").doesNotContain("90AA");
        assertThat(bench(EV2, "desfire-ev1").refusal(RejectReason.WRONG_CHIP)).contains("EV2 or EV3");
        assertThat(bench(PRIVATE, "desfire-light").refusal(RejectReason.WRONG_CHIP))
                .contains("Light, whose application and files are fixed");
    }

    @Test
    void eachOfEightKeysReadsTheSharedFileAndNoOther() throws Exception {
        Bench bench = bench(FIXED_UID, "desfire-ev3");
        bench.encode();
        Access shared = ChipTerms.access(bench.application().file("Shared"));

        for (int key = 1; key <= 8; key++) {
            assertThat(Bytes.hex(bench.under(key).files().read(2, shared, 0, 4)))
                    .isEqualTo("0012D687");
        }
        assertThatThrownBy(() -> bench.under(0).files().read(2, shared, 0, 4)).isInstanceOf(CardRefusedException.class);
    }

    @Test
    void theTransactionMacFileCountsFromTheFirstFareAndIsShownWithoutAProfileToo() throws Exception {
        Bench bench = bench(FIXED_UID, "desfire-ev3");
        bench.encode();
        assertThat(text(read(bench, bench.profile), "counter")).isEqualTo("0");

        Application fare = bench.profile.layout(DesfireLayout.class).application("Fare");
        Desfire card = bench.driver();
        card.select(fare.aid());
        card.authenticate(1, ChipTerms.key(fare.keys().get(1)), ClearKeys.ev2(bench.keys()));
        card.files().debit(0, ChipTerms.access(fare.file("Purse")), 5);
        card.files().commit();

        assertThat(text(read(bench, bench.profile), "counter")).isEqualTo("1");
        assertThat(read(bench).view().sections())
                .extracting(CardView.Section::detail)
                .anyMatch(detail -> detail.startsWith("0F, transaction-mac, key version 1"))
                .anyMatch(detail -> detail.contains("write 2 or 3"));
    }

    @Test
    void aFileOfAnUnknownTypeOrWithUnknownOptionsDoesNotStopTheReading() throws Exception {
        Bench bench = bench(FIXED_UID, "desfire-ev3");
        bench.encode();
        CardLink card = bench.present(Fault.NONE);
        Map<String, String> answers =
                Map.of("90F50000010000", "0900EEEE01029100", "90F50000010200", "0040F0E0040000C1F1219100");
        CardLink newer = new CardLink() {
            @Override
            public byte[] atr() {
                return card.atr();
            }

            @Override
            public byte[] transmit(byte[] command) throws CardLostException {
                String answer = answers.get(Bytes.hex(command));
                return answer == null
                        ? card.transmit(command)
                        : Bytes.fromHex(answer).toArray();
            }
        };

        CardView view =
                CardDecoder.read(newer, uid -> List.of(), vault).orElseThrow().view();

        assertThat(view.sections())
                .extracting(CardView.Section::detail)
                .anyMatch(detail -> detail.startsWith("00, unknown type"))
                .anyMatch(detail -> detail.startsWith("02, standard, 4 B, unknown settings"));
        assertThat(view.field("data").orElseThrow().text()).isEqualTo("0012D687");
    }

    @Test
    void aCounterfeitIsRejectedUnwrittenAndProductionAcceptsNoSimulatedCard() throws Exception {
        Bench counterfeit = bench(EV2, "desfire-counterfeit");
        counterfeit.refusal(RejectReason.NOT_GENUINE);
        assertThat(counterfeit.commands).containsExactly("9060", "90AF", "90AF", "903C");
        assertThat(text(read(counterfeit), "originality")).startsWith("NOT GENUINE");

        Bench production = bench(EV2, "desfire-ev3");
        production.originality = OriginalityRule.BY_PROFILE;
        assertThat(production.refusal(RejectReason.NOT_GENUINE)).contains("simulator");
        assertThat(text(read(production), "originality")).contains("simulator");
    }

    @ParameterizedTest
    @ValueSource(strings = {"desfire-counterfeit", "desfire-ev1"})
    void theStationsSettingDemandsTheSignatureUnderAnyProfile(String chip) throws Exception {
        Bench bench = bench(PRIVATE, chip);
        bench.originality = new OriginalityRule(true, true);
        bench.refusal(RejectReason.NOT_GENUINE);

        bench.originality = new OriginalityRule(false, true);
        bench.encode();
    }

    @Test
    void anEv3TakesMoreThan28Applications() throws Exception {
        String many = PRIVATE
                + IntStream.rangeClosed(1, 30)
                        .mapToObj(i -> "    - {name: A%d, aid: F000%02d, keys: [{master: owner}]}\n".formatted(i, i))
                        .collect(Collectors.joining());
        Bench bench = bench(many, "desfire-ev3-8k");
        bench.encode();

        assertThat(bench.driver().applicationIds()).hasSize(31);
        bench(many, "desfire-ev1-8k").refusal(RejectReason.WRONG_CHIP);
    }

    @Test
    void theCheckWarnsOfAllThatIsIrreversible() {
        assertThat(Profiles.check(PRIVATE).findings().stream()
                        .filter(finding -> finding.severity() == Finding.Severity.WARNING)
                        .map(finding -> finding.message().toString())
                        .collect(Collectors.joining()))
                .contains(
                        "\"random-uid: true\" is irreversible",
                        "\"format-disabled: true\" is irreversible",
                        "ATS can be irreversible",
                        "\"change: never\" is irreversible");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        , diversification: none    | ''                         | could not be recognised again
        0675778102AA               | 0575778102AA               | its whole length, here 06
        0675778102AA               | "037577"                   | not an ATS
        messaging: ev2             | messaging: ev1             | needs "messaging: ev2"
        owner: {algorithm: aes128} | owner: {algorithm: tdes3}  | aes128
        write: [2, 3]              | write: [2, 2]              | 2
        write: [2, 3]              | write: [2, 9]              | 8
        read: [1, 2,               | read: [0, 1, 2,            | 1 to 8
        number: 15                 | number: 2                  | 2
        """)
    void theCheckRefuses(String right, String wrong, String error) {
        ProfileCheck check = Profiles.check(EV2.replace(right, wrong));

        assertThat(check.profile()).isEmpty();
        assertThat(check.findings())
                .anyMatch(finding -> finding.message().toString().contains(error));
    }
}
