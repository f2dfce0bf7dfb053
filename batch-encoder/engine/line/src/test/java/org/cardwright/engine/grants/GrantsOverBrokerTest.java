package org.cardwright.engine.grants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.cardwright.engine.grants.SampleScheme.FIRST;
import static org.cardwright.engine.rehearsal.Rehearsal.OPERATOR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.authority.broker.Certifier;
import org.cardwright.authority.broker.EmbeddedBroker;
import org.cardwright.authority.protocol.Authority;
import org.cardwright.authority.protocol.Counts;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.authority.service.GrantSummary;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.BrokerLogin;
import org.cardwright.authority.transport.Queues;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.CardKeys;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.engine.authority.OfficerFiles;
import org.cardwright.engine.encoding.Clearance;
import org.cardwright.engine.encoding.Clearance.Seat;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.line.LineStatus.State;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Timing;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrantsOverBrokerTest {
    private static final Profile JALISCO = Profiles.builtIn("jalisco");

    private static SampleScheme scheme;

    @TempDir
    Path folder;

    private Rehearsal factory;

    @BeforeAll
    static void serve(@TempDir Path shared) {
        scheme = new SampleScheme(shared, Authorizer.AUTHORITY).serve();
    }

    @AfterAll
    static void stop() {
        scheme.close();
    }

    @BeforeEach
    void openFactory() {
        factory = new Rehearsal(folder.resolve("factory"));
    }

    @AfterEach
    void closeFactory() {
        factory.close();
    }

    private Station enrolled(String way, boolean keysByGrant) {
        scheme.enrol(factory.station(), way, keysByGrant);
        return factory.station();
    }

    private long cardsInJournal() {
        return factory.station().ledger().queries().count(CardQuery.ALL);
    }

    @Test
    void nothingIsWrittenUntilTwoOfficersHaveApproved() {
        Station station = enrolled("amqps", false);
        BatchRequest batch = SampleScheme.order(JALISCO, 5, true);

        assertThatThrownBy(() -> factory.run(batch)).hasMessageContaining("0 of 2 have approved");
        String id = new Grants(station).known().get(0).id();
        scheme.authority().approvals().approve(FIRST, id);
        assertThatThrownBy(() -> factory.run(batch)).hasMessageContaining("1 of 2 have approved");
        assertThat(cardsInJournal()).isZero();

        scheme.authority().approvals().approve(SampleScheme.SECOND, id);
        assertThat(factory.run(batch).counts().encoded()).isEqualTo(5);
        assertThat(scheme.counts(id)).isEqualTo(new Counts(5, 5, 0, 0, 0));
        assertThat(Links.of(station).test(Authorizer.AUTHORITY).clockDifference())
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({"amqps, true", "wss, true", "wss, false"})
    void aFactoryWithNoMasterKeysGetsEachCardsKeysAndKeepsNone(String way, boolean withUids) throws IOException {
        Station station = enrolled(way, true);
        SampleScheme.destroyMasterKeys(station, JALISCO);
        BatchRequest batch = SampleScheme.order(JALISCO, 4, withUids);
        String id = scheme.grant(station, batch);

        assertThat(factory.run(batch).state()).isEqualTo(State.FINISHED);

        assertThat(scheme.counts(id).encoded()).isEqualTo(4);
        CardRecord card =
                station.ledger().card("jalisco", batch.order().row(0).serial()).orElseThrow();
        BoundProfile profile = scheme.station().bind(JALISCO);
        CardKeys expected = VaultKeys.derive(scheme.station().vault(), profile, List.of(card.uid()))
                .get(0);
        try (Clearance clearance = new Grants(station).clear(OPERATOR, profile, batch.order(), Progress.NONE)) {
            CardKeys sent = clearance
                    .supply(List.of(new Seat(card.uid(), card.serial().orElseThrow())), true)
                    .get(0)
                    .keys();
            assertThat(sent.slots())
                    .isEqualTo(expected.slots())
                    .allMatch(slot -> sent.get(slot).sameAs(expected.get(slot)));
        }
        String home = SampleScheme.contentOf(station.home());
        assertThat(expected.slots())
                .noneMatch(slot -> home.contains(Bytes.hex(expected.get(slot).expose())));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noKeysAreSentForACardThatHasBeenIssuedElsewhere(boolean listed) {
        BatchRequest earlier = SampleScheme.order(JALISCO, 1, true);
        new Rehearsal(scheme.station()).run(earlier);
        Uid issued = earlier.order().row(0).uid().orElseThrow();
        Serial fresh = SampleScheme.order(JALISCO, 1, false).order().row(0).serial();
        BatchRequest batch = BatchRequest.of(
                JALISCO,
                Order.generate(
                        "again",
                        fresh,
                        1,
                        OrderRules.of(JALISCO),
                        row -> Optional.of(issued).filter(uid -> listed),
                        row -> Map.of()));
        scheme.grant(enrolled("amqps", true), batch);

        assertThat(factory.present(batch, SimulatedChips.blank("desfire-ev1", issued.bytes())))
                .singleElement()
                .asString()
                .contains("sends no keys");
    }

    @Test
    void whenTheLinkDropsTheLineFinishesItsBlockAndPauses() {
        Station station = enrolled("amqps", true);
        BatchRequest batch = SampleScheme.order(JALISCO, 300, true);
        String id = scheme.grant(station, batch);

        try (Line line = factory.start(batch)) {
            scheme.stop();
            try {
                SimulatedFeed.attach(station, line, 1, Timing.NONE);
                await().atMost(Rehearsal.TIMEOUT).until(() -> line.status().state() == State.HELD);
                assertThat(line.status().counts().encoded()).isEqualTo(256);
                assertThat(line.status().reason().orElseThrow().toString()).contains("The link to", "is down");
            } finally {
                scheme.serve();
            }
            assertThat(Rehearsal.end(line).state()).isEqualTo(State.FINISHED);
        }
        assertThat(scheme.counts(id)).isEqualTo(new Counts(300, 300, 0, 0, 0));
    }

    @Test
    void resultsThatCouldNotBeSentOutliveTheStation() {
        Station station = enrolled("amqps", false);
        BatchRequest batch = SampleScheme.order(JALISCO, 3, true);
        String id = scheme.grant(station, batch);
        try (Line line = factory.start(batch)) {
            scheme.stop();
            SimulatedFeed.attach(station, line, 1, Timing.NONE);
            Rehearsal.end(line);
            assertThat(new Grants(station).reminders(batch.batchId()))
                    .singleElement()
                    .asString()
                    .contains("could not be sent");
            factory.close();
        } finally {
            scheme.serve();
        }
        assertThat(scheme.counts(id).encoded()).isZero();

        factory = new Rehearsal(Station.open(station.home(), Progress.NONE));
        new Grants(factory.station()).refresh();

        assertThat(scheme.counts(id).encoded()).isEqualTo(3);
    }

    @Test
    void anAuthorityCanUseABrokerThatSomeoneElseRuns() throws IOException {
        String password = "sample-password-at-the-broker";
        try (SampleScheme tenant = new SampleScheme(folder, Authorizer.AUTHORITY)) {
            KeyAuthority authority = tenant.authority();
            Certifier owner = new Certifier("sample-owner", scheme.authority().keys()::signInDer);
            Path pem = Files.writeString(
                    folder.resolve("broker.pem"),
                    owner.selfSigned(scheme.authority().keys().publicKey()));
            try (EmbeddedBroker broker = EmbeddedBroker.start(
                            AuthorityHost.listenAddress(null, 0),
                            new Queues(authority.id()),
                            (user, given) -> given.equals(password),
                            owner,
                            folder);
                    AuthorityHost host = AuthorityHost.joining(
                            authority,
                            FIRST,
                            new BrokerLogin(
                                    BrokerAddress.parse(
                                            broker.address().toString().replace("amqps", "wss")),
                                    OfficerFiles.certificate(pem),
                                    authority.id(),
                                    password))) {
                OfficerFiles files = new OfficerFiles(authority);
                Links links = Links.of(factory.station());
                Path file = folder.resolve("enrolment");
                links.add(
                        OPERATOR,
                        FIRST,
                        file,
                        files.enrol(
                                FIRST,
                                null,
                                new Enrolments.Applicant(
                                        links.stationId(),
                                        "Sample factory",
                                        false,
                                        null,
                                        files.broker(broker.address(), pem),
                                        password),
                                file));

                assertThat(links.test(Authorizer.AUTHORITY).lastContact()).isPresent();
                assertThat(authority.contacts().latest()).containsOnlyKeys(links.stationId());
            }
        }
    }

    @Test
    void aRevokedGrantStopsTheLineAndWhatWasMadeStillCounts() {
        Station station = enrolled("wss", false);
        BatchRequest batch = SampleScheme.order(JALISCO, 300, true);
        String id = scheme.grant(station, batch);

        try (Line line = factory.start(batch)) {
            scheme.authority().approvals().revoke(FIRST, id, "Contract ended");
            SimulatedFeed.attach(station, line, 1, Timing.NONE);
            assertThatThrownBy(() -> Rehearsal.end(line))
                    .hasMessageContaining("revoked grant " + id + ": Contract ended");
            assertThat(scheme.counts(id).encoded())
                    .isEqualTo(line.status().counts().encoded())
                    .isLessThanOrEqualTo(256);
        }
        assertThatThrownBy(() -> factory.run(batch)).hasMessageContaining("revoked");
    }

    @Test
    void aRevokedCardIsRejectedAndARevokedSamStopsTheStation() {
        Station station = enrolled("amqps", false);
        BatchRequest batch = SampleScheme.order(JALISCO, 3, true);
        String id = scheme.grant(station, batch);
        Uid revoked = batch.order().row(1).uid().orElseThrow();
        // More than fit one message.
        List<Uid> list = Stream.concat(
                        IntStream.range(0, RevocationPage.MAX_ITEMS)
                                .mapToObj(n -> Uid.fromHex("04EE%010X".formatted(n))),
                        Stream.of(revoked))
                .toList();
        scheme.authority().revocations().add(FIRST, RevocationKind.MEDIA, list, "sample-issuer");

        factory.run(batch);

        assertThat(station.ledger().card("jalisco", revoked).orElseThrow().reason())
                .isEqualTo("revoked");
        assertThat(scheme.counts(id)).isEqualTo(new Counts(3, 2, 1, 0, 0));

        Uid sam = Uid.fromHex("04A0000000005A");
        Json.store(
                station.home().subfolder("sams").resolve(sam + ".json"),
                AttachedSam.of(sam, Chip.SAM_AV2, null, false));
        scheme.authority().revocations().add(FIRST, RevocationKind.SAMS, List.of(sam), "");
        assertThatThrownBy(
                        () -> new Grants(station).clear(OPERATOR, station.bind(JALISCO), batch.order(), Progress.NONE))
                .hasMessageContaining("SAM " + sam + " has been revoked");
        assertThat(new SelfTest(station).run()).anyMatch(check -> check.id().equals("revocation") && !check.passed());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRestoredHomeReusesNoSerial(boolean declared) throws IOException {
        BatchRequest batch = SampleScheme.order(JALISCO, Authority.BLOCK_CARDS + 3, false);
        String id = scheme.grant(enrolled("amqps", false), batch);
        factory.close();
        SampleScheme.copy(folder.resolve("factory"), folder.resolve("backup"));
        factory = new Rehearsal(Station.open(Home.at(folder.resolve("factory")), Progress.NONE));
        Uid made = Uid.fromHex("04E20000000001");
        factory.present(batch, SimulatedChips.blank("desfire-ev1", made.bytes()));
        factory.close();

        factory = new Rehearsal(Station.open(Home.at(folder.resolve("backup")), Progress.NONE));
        if (declared) {
            Links.of(factory.station()).declareRestored(OPERATOR);
        }
        LineStatus status = factory.run(batch);

        assertThat(status.counts().encoded()).isEqualTo(4);
        assertThat(factory.station()
                        .ledger()
                        .card("jalisco", batch.order().row(0).serial())
                        .map(CardRecord::uid))
                .contains(made);
        GrantSummary grant = scheme.authority().approvals().summary(id);
        assertThat(grant.counts().encoded()).isEqualTo(4);
        assertThat(grant.withheld()).isEqualTo(Authority.BLOCK_CARDS - 1);
    }

    @Test
    void anEnrolmentIsForOneStationAndNeedsItsCode() {
        Path file = folder.resolve("enrolment");
        String code = new OfficerFiles(scheme.authority())
                .enrol(
                        FIRST,
                        null,
                        new Enrolments.Applicant("ST00000000000A", "Another", false, null, null, null),
                        file);
        Links links = Links.of(factory.station());

        assertThatThrownBy(() -> links.add(OPERATOR, OPERATOR, file, code))
                .hasMessageContaining("second, different person");
        assertThatThrownBy(() -> links.add(OPERATOR, FIRST, file, "0".repeat(32)))
                .hasMessageContaining("not the code");
        assertThatThrownBy(() -> links.add(OPERATOR, FIRST, file, code))
                .hasMessageContaining("enrols station ST00000000000A");
    }

    @ParameterizedTest
    @ValueSource(strings = {"amqps", "wss"})
    void aConnectionThatWasClosedWhileIdleIsNoOutage(String way) {
        Links links = Links.of(enrolled(way, false));
        links.test(Authorizer.AUTHORITY);
        scheme.stop();
        scheme.serve();

        assertThat(links.test(Authorizer.AUTHORITY).lastContact()).isPresent();
    }

    @Test
    void aWithdrawnStationCannotLogIn() {
        Station station = enrolled("amqps", false);
        scheme.authority().enrolments().withdraw(FIRST, Links.of(station).stationId());

        assertThatThrownBy(() -> Links.of(station).test(Authorizer.AUTHORITY)).hasMessageContaining("refused the user");
    }
}
