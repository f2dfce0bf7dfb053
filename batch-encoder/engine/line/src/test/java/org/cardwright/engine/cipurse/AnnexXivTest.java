package org.cardwright.engine.cipurse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.grants.SampleScheme.FIRST;
import static org.cardwright.engine.rehearsal.Rehearsal.OPERATOR;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.chips.cipurse.Cipurse;
import org.cardwright.common.Bytes;
import org.cardwright.common.Uid;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.grants.SampleScheme;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.library.Profiles;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Annex XIV's tests of a station (ECM) and of the SAMs that it makes, against an authority (EAC) and a credit manager
 * (GC) that are reached through their brokers. Lanes and concentrators are other equipment: their SAMs stand for them.
 */
@SuppressWarnings("deprecation") // It also tests the adapters that keep the released signatures.
class AnnexXivTest {
    private static final String LANE = "artesp-sam-lane";
    private static final String CONCENTRATOR = "artesp-sam-local-concentrator";

    @TempDir
    static Path folder;

    private static SampleScheme authority;
    private static SampleScheme creditManager;
    private static Artesp factory;
    private static Uid laneSam;

    @BeforeAll
    static void enrolTheStation() {
        authority = new SampleScheme(folder, Authorizer.AUTHORITY).serve();
        creditManager = new SampleScheme(folder, Authorizer.CREDIT_MANAGER).serve();
        factory = new Artesp(folder.resolve("factory"));
        authority.enrol(factory.station, "amqps", true);
        creditManager.enrol(factory.station, "amqps", true);
        laneSam = makeSam(LANE);
    }

    @AfterAll
    static void close() {
        factory.close();
        creditManager.close();
        authority.close();
    }

    private static Uid makeSam(String kind) {
        BatchRequest request = factory.batch(kind, 1);
        String grant = authority.grant(factory.station, request);
        Uid csn = factory.make(request);
        assertThat(authority.counts(grant).encoded()).isEqualTo(1);
        return csn;
    }

    private static List<String> ask(BatchRequest request) {
        return authority.ask(factory.station, request).stream()
                .map(errand -> errand.grant().id())
                .toList();
    }

    private static List<String> findings(CardTest.Report report) {
        return report.steps().stream().map(step -> step.finding().toString()).toList();
    }

    @Test
    void connectsToAndIsAuthenticatedByBothAuthorizers() {
        for (Authorizer role : Authorizer.values()) {
            assertThat(Links.of(factory.station).test(role).lastContact()).isNotNull();
        }
    }

    @Test
    void aLaneSamIsMadeAndShownWithItsCsn() {
        SamReading sam = new SamOffice(factory.station).read(OPERATOR, new SamPlace.BySerial(laneSam));
        assertThat(sam.serial()).isEqualTo(laneSam);
        assertThat(sam.kind()).hasToString(LANE);
        assertThat(factory.station.ledger().card(LANE, laneSam).orElseThrow().status())
                .isEqualTo(CardStatus.ENCODED);
    }

    @Test
    void aConcentratorsSamAcceptsWhatALanesSamAuthenticated() {
        factory.attach(laneSam);
        factory.attach(makeSam(CONCENTRATOR));
        StationSam sams = new StationSam(factory.station);
        byte[] passage = "{\"eventType\":1}".getBytes(StandardCharsets.UTF_8);
        MessagingKey concentrator = MessagingKey.of(sams.messagingCipher(CONCENTRATOR));

        assertThat(MessagingKey.of(sams.messagingCipher(LANE)).mac(passage))
                .isEqualTo(concentrator.mac(passage))
                .isNotEqualTo(concentrator.mac(new byte[1]));
    }

    @Test
    void aCardNeedsBothGrantsAndThenGivesItsBalanceAndIsDebitedInALane() {
        BatchRequest cards = factory.batch("artesp", 2);
        List<String> grants = ask(cards);
        authority.approve(grants.get(0));
        assertThatThrownBy(() -> factory.rehearsal.run(cards)).hasMessageContaining("credit manager");

        CardList.Builder list = new CardList.Builder();
        for (int row = 0; row < 2; row++) {
            list.add(
                    cards.order().row(row).serial(),
                    cards.order().row(row).uid().orElseThrow());
        }
        creditManager
                .authority()
                .approvals()
                .amendCards(FIRST, grants.get(1), list.build(), serial -> Map.of("account", "CONTA" + serial));
        creditManager.approve(grants.get(1));
        Uid card = factory.make(cards);

        assertThat(findings(factory.test(card, laneSam)))
                .containsExactly(
                        "The lane SAM and SSA authenticate each other.",
                        "The balance is 0.00.",
                        "The debit key cannot credit.",
                        "After a credit of 1.00 with the rehearsal's credit key, the balance is 1.00.",
                        "After a debit of 1.00 through the lane SAM, the balance is 0.00.");
        assertThat(factory.rehearsal
                        .read(card)
                        .view()
                        .field("IdentificadorConta")
                        .orElseThrow()
                        .text())
                .isEqualTo("CONTA" + cards.order().row(0).serial());
        assertThat(authority.counts(grants.get(0)).encoded()).isEqualTo(2);
        assertThat(creditManager.counts(grants.get(1)).encoded()).isEqualTo(2);
    }

    @Test
    void theAuthoritysOwnMapIsMadeWithItsKeysAndNeitherIsStored() throws Exception {
        try (Artesp keyless = new Artesp(folder.resolve("keyless"))) {
            authority.enrol(keyless.station, "amqps", true);
            BatchRequest cards = keyless.batch("artesp-exempt", 1);
            SampleScheme.destroyMasterKeys(keyless.station, cards.profile());
            String grant = authority.ask(keyless.station, cards).get(0).grant().id();
            String map = cards.profile()
                    .source()
                    .replace("name: Credencial", "name: ArquivoReservado")
                    .replace("fid: \"0101\"", "fid: \"0177\"");
            authority.authority().approvals().amendMap(FIRST, grant, Profiles.parse(map, "map"));
            authority.approve(grant);

            Cipurse card = new Cipurse(keyless.link(keyless.make(cards)));
            card.selectApplication(Bytes.fromHex("F0435741525402"));
            assertThat(card.hasFile(0x0177)).isTrue();
        }
        try (Stream<Path> files = Files.walk(folder.resolve("keyless"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).doesNotContain("ArquivoReservado");
            }
        }
    }

    @Test
    void aRevokedStationSamStopsTheStation() {
        try (Artesp own = new Artesp(folder.resolve("own"))) {
            Uid csn = own.make("artesp-sam-station");
            own.attach(csn);
            new SelfTest(own.station).requirePass();

            AuthorityOffice.of(own.station).authority().revocations().add(FIRST, RevocationKind.SAMS, List.of(csn), "");
            Links.of(own.station).test(Authorizer.AUTHORITY);
            assertThatThrownBy(() -> new SelfTest(own.station).requirePass()).hasMessageContaining(csn.toString());
            assertThatThrownBy(() -> own.make("artesp-exempt")).hasMessageContaining("revoked");
        }
    }
}
