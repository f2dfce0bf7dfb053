package org.cardwright.engine.cipurse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.cipurse.Artesp.OFFICER;
import static org.cardwright.engine.rehearsal.Rehearsal.OPERATOR;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.chips.reader.CardRefusedException;
import org.cardwright.common.Refusal;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.chips.internal.StationChips;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.MasterKey;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.cipurse.CipurseLayout;
import org.cardwright.profiles.cipurse.SamKeyEntry;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("deprecation") // It also tests the adapters that keep the released signatures.
class CipurseSamsTest {
    private static final String STATION_SAM = "artesp-sam-station";

    @TempDir
    Path folder;

    private Artesp artesp;

    @BeforeEach
    void open() {
        artesp = new Artesp(folder.resolve("home"));
    }

    @AfterEach
    void close() {
        artesp.close();
    }

    @Test
    void eachKindHoldsItsOwnKeysAndNoOthers() throws Exception {
        for (String name : Profiles.builtInNames().stream()
                .filter(kind -> kind.startsWith("artesp-sam-"))
                .toList()) {
            Uid csn = artesp.make(name);
            assertThat(artesp.rehearsal.read(csn).profiles()).containsExactly(name);
            if (name.equals(STATION_SAM)) {
                giveCode(csn);
            }
            ActivatedSam sam = requirement(name).open(artesp.link(csn)).orElseThrow();
            List<String> proved = new ArrayList<>();
            for (SamKeyEntry key : everyKeyOfTheScheme()) {
                MasterKey master = key.master().orElseThrow();
                try {
                    assertThat(sam.commands()
                                    .holds(
                                            key.keyId(),
                                            Station.rehearsalValue(master).material()))
                            .isTrue();
                    proved.add(master.name());
                } catch (CardRefusedException absent) {
                    assertThat(absent.status()).isEqualTo(0x6A88);
                }
            }
            assertThat(proved)
                    .containsExactlyInAnyOrderElementsOf(sam.layout().loadedMasterKeys().stream()
                            .map(MasterKey::name)
                            .toList());
        }
    }

    private static List<SamKeyEntry> everyKeyOfTheScheme() {
        return Stream.of("artesp-sam-authority", "artesp-sam-reload")
                .flatMap(name -> Profiles.builtIn(name).rehearsal().layout(CipurseLayout.class).samKeys().stream())
                .distinct()
                .toList();
    }

    private void giveCode(Uid csn) {
        artesp.station
                .secrets()
                .put(
                        AttachedSam.secretName(csn),
                        new StationSam(artesp.station).activationCode(OPERATOR, OFFICER, csn));
    }

    @Test
    void aBatchNeedsTwoPeopleAndTheReleasedKeys() {
        BatchRequest whole = artesp.batch("artesp-sam-lane", 1);
        BatchRequest alone = BatchRequest.of(whole.profile(), whole.order());
        assertThatThrownBy(() -> artesp.rehearsal.run(alone.withMasterKeys(whole.masterKeys())))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> artesp.rehearsal.run(alone.withSecond(OFFICER)))
                .hasMessageContaining("artesp/messaging");
    }

    @Test
    void theStationsSamWorksOnlyWithItsCodeAndAWrongOneIsTriedOnce() {
        Uid csn = artesp.make(STATION_SAM);
        artesp.attach(csn);
        artesp.set("artesp", "station-sam", "true");
        BatchRequest cards = artesp.batch("artesp", 1);
        assertThatThrownBy(() -> artesp.rehearsal.run(cards)).hasMessageContaining("needs its activation code");

        artesp.station.secrets().put(AttachedSam.secretName(csn), Secret.random(16));
        assertThatThrownBy(() -> artesp.rehearsal.run(cards)).hasMessageContaining("tries left: 2");
        for (int again = 0; again < 3; again++) {
            assertThatThrownBy(() -> artesp.rehearsal.run(cards)).hasMessageContaining("needs its activation code");
        }
        giveCode(csn);
        artesp.make(cards);
    }

    @Test
    void anotherSamInTheStationSamsReaderIsNoticed() {
        Uid own = artesp.make(STATION_SAM);
        Uid other = artesp.make(STATION_SAM);
        try (StationSams sams = new StationSams(
                artesp.station.home(),
                artesp.station::simulatedCards,
                reader -> SimulatedReader.holding(artesp.station, other))) {
            sams.attach(AttachedSam.of(own, Chip.CIPURSE_SAM, "Sample reader", false));
            assertThatThrownBy(() -> sams.borrow(requirement(STATION_SAM), serial -> {
                        throw new AssertionError("An attached SAM is never replaced by a simulated one");
                    }))
                    .hasMessageContainingAll(own.toString(), other.toString());
        }
    }

    @Test
    void aCodeIsShownOnlyToTwoPeopleAndForASamMadeHere() {
        StationSam codes = new StationSam(artesp.station);
        Uid lane = artesp.make("artesp-sam-lane");
        assertThatThrownBy(() -> codes.activationCode(OPERATOR, OFFICER, lane)).hasMessageContaining("has made no SAM");
        Uid csn = artesp.make(STATION_SAM);
        assertThatThrownBy(() -> codes.activationCode(OFFICER, OFFICER, csn)).isInstanceOf(Refusal.class);
    }

    @Test
    void theStationsSamMakesTheSameMessageMacAsTheKeyItself() {
        byte[] message = "{\"eventType\":40}".getBytes(StandardCharsets.UTF_8);
        Secret key = RehearsalKeys.of("artesp/messaging", KeyAlgorithm.AES256).material();
        assertThat(MessagingKey.of(new StationSam(artesp.station).messagingCipher(STATION_SAM))
                        .mac(message))
                .isEqualTo(MessagingKey.of(MessagingKey.cbcUnder(key)).mac(message));
    }

    @Test
    void aLaneSamCannotLoadKeysIntoACard() throws Exception {
        Uid uid = artesp.make("artesp");
        ActivatedSam lane = requirement("artesp-sam-lane")
                .open(artesp.link(artesp.make("artesp-sam-lane")))
                .orElseThrow();
        CipurseLayout layout = Profiles.builtIn("artesp").rehearsal().layout(CipurseLayout.class);
        Cipurse card = new Cipurse(artesp.link(uid));
        card.selectApplication(layout.applications().get(0).aid());
        assertThat(card.authenticate(3, lane.keysOf(layout, uid, new CardKeys(Map.of())), "cipurse/debit"))
                .isTrue();
        assertThatThrownBy(() -> card.updateKey(3, 1, "cipurse/debit")).hasMessageContaining("may not do that");
    }

    @Test
    void theCardTestFailsACardWhoseDebitKeyCanCredit() {
        artesp.set("artesp", "balance-art", "4041414D49");
        CardTest.Report report = artesp.test(artesp.make("artesp"), artesp.make("artesp-sam-lane"));
        assertThat(report.steps())
                .filteredOn(step -> !step.passed())
                .singleElement()
                .satisfies(step -> assertThat(step.finding().toString()).startsWith("The debit key can credit."));
    }

    @Test
    void theCardTestFailsOtherKeysAndRefusesAnotherKindOfSam() {
        Uid card = artesp.make("artesp");
        assertThatThrownBy(() -> artesp.test(card, artesp.make("artesp-sam-reload")))
                .hasMessageContaining("not a finished artesp-sam-lane");
        artesp.set("artesp", "diversifier", "000000000000000000");
        assertThat(artesp.test(card, artesp.make("artesp-sam-lane")).passed()).isFalse();
    }

    @Test
    void theCardTestTellsAValidCredentialFromAnExpiredOne() {
        Profile profile = Profiles.builtIn("artesp-exempt");
        Profile expired = Profiles.parse(profile.source().replace("2099-12-31", "2026-01-31"), "expired");
        Uid lane = artesp.make("artesp-sam-lane");
        assertThat(artesp.test(artesp.make("artesp-exempt"), lane).passed()).isTrue();
        assertThat(artesp.test(artesp.make(artesp.rehearsal.sample(expired, 1)), lane)
                        .steps()
                        .get(1))
                .satisfies(step -> assertThat(step.finding()).hasToString("The credential expired on 2026-01-31."))
                .matches(step -> !step.passed());
    }

    private CipurseSamRequirement requirement(String profile) {
        return new CipurseSamRequirement(StationChips.of(artesp.station).context(Chip.CIPURSE_SAM), profile);
    }
}
