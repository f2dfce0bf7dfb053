package org.cardwright.station.kept;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.station.kept.KeptFacts.IN_DOUBT;
import static org.cardwright.station.kept.KeptFacts.ISSUED;
import static org.cardwright.station.kept.KeptFacts.PERSON;

import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.common.Json;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.access.Accounts;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.access.Machine;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.backup.Restores;
import org.cardwright.engine.ceilings.RegisterOffice;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.Outbox;
import org.cardwright.engine.desk.Presented;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.ReaderNames;
import org.cardwright.engine.home.Restoration;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.rehearsal.SampleOrders;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.remote.ApiCertificate;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.remote.Machines;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.selftest.CheckResult;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.journal.ledger.CardRecord;
import org.cardwright.journal.ledger.CardStatus;
import org.cardwright.journal.ledger.Queries;
import org.cardwright.profiles.Authorizer;
import org.cardwright.profiles.Profile;
import org.cardwright.simulator.field.Timing;
import org.cardwright.station.Cli;
import org.cardwright.station.cli.ceremony.Conversation;
import org.cardwright.station.cli.ceremony.EncodedCards;
import org.cardwright.station.window.SamplePeople;
import org.cardwright.station.window.kit.Appearance;
import org.cardwright.station.window.kit.Language;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Homes that earlier versions wrote must go on working. If this fails, mend the product and never the kept files. */
@ParameterizedClass
@ValueSource(strings = "1")
class KeptHomeTest {
    private final Path kept;
    private final KeptFacts facts;
    private final Clock thatDay;

    @TempDir
    Path folder;

    KeptHomeTest(String number) throws IOException {
        kept = Project.root()
                .resolve("station-app/src/test/resources/kept-homes")
                .resolve(number);
        facts = Json.MAPPER.readValue(kept.resolve(KeptFacts.FILE).toFile(), KeptFacts.class);
        thatDay = Clock.offset(
                Clock.systemUTC(), Duration.between(Instant.now(), facts.made().plusSeconds(60)));
    }

    @Test
    void theHomeOpensAndEveryPartWorks() throws Exception {
        Home home = HomeZip.unpack(kept.resolve(KeptFacts.HOME), folder.resolve("home"));
        checkSettings(home);
        try (Station station = Station.open(home, thatDay, Progress.NONE)) {
            assertThat(station.journal().verify(Progress.NONE).fault()).isEmpty();
            assertThat(new SelfTest(station).run()).allMatch(CheckResult::passed);
            assertThat(station.profiles().named("sample-city").name()).isEqualTo("sample-city");
            assertThat(ApiCertificate.serverContext(station).getProtocol()).isEqualTo("TLS");
            assertThat(Ceremonies.of(station).past(PERSON))
                    .hasSize(2)
                    .allMatch(ceremony -> ceremony.record().isPresent());
            readCards(station);
            serveAtTheDesk(station);
            finishTheBatch(station);
            useItsOwnAuthority(station);
        }
        restoreItsKeys(home);
    }

    @Test
    void theBackupRestoresAndMustReconcile() throws Exception {
        Restores.restore(Restores.describe(kept.resolve(KeptFacts.BACKUP)), folder, thatDay, Progress.NONE);

        try (Station station = Station.open(Home.at(folder), thatDay, Progress.NONE)) {
            assertThat(station.journal().verify(Progress.NONE).fault()).isEmpty();
            EncodedCards.verify(station, KeptFacts.UNISSUED, 2);
            assertThatThrownBy(() -> finishTheBatch(station)).hasMessageContaining("came from a backup");
        }
    }

    @Test
    void theProductionHomeOpensWithItsPassphraseAndRemembersItsMessages() throws IOException {
        Home home = HomeZip.unpack(kept.resolve(KeptProductionHome.FILE), folder);

        try (Station station = Station.open(home, thatDay, Progress.NONE)) {
            station.unlock(KeptProductionHome.PASSPHRASE.toCharArray());

            assertThat(station.journal().verify(Progress.NONE).fault()).isEmpty();
            assertThat(new SelfTest(station).run()).allMatch(CheckResult::passed);
            assertThat(Restoration.of(home).orElseThrow().restored())
                    .isAfter(home.identity().created());
            assertThat(AuthorityOffice.of(station).authority().contacts().isFirst(KeptProductionHome.MESSAGE))
                    .as("a replay")
                    .isFalse();
        }
    }

    private void checkSettings(Home home) {
        assertThat(home.settings().rejectsBeforeStop()).isEqualTo(9);
        assertThat(home.settings().parametersOf("jalisco")).containsKey("system-id");
        assertThat(LockDown.load(home.folder()).idleMinutes()).isEqualTo(7);
        assertThat(ReaderNames.load(home).nameOf("Sample Reader 00 00")).isEqualTo("Left");
        assertThat(Appearance.load(home.folder()).language()).isEqualTo(Language.PORTUGUESE);
        assertThat(UpdateKey.pinned(home)).isPresent();
        assertThat(ApiSettings.load(home).port()).isEqualTo(9443);
        assertThat(new Machines(home).all())
                .extracting(Machine::tokenDigest)
                .containsExactly(Machines.digest(facts.machineToken()));
        try (Secret password = Secret.ofChars(CharBuffer.wrap(SamplePeople.PASSWORD))) {
            assertThat(new Accounts(home.folder())
                            .signIn("sample-officer", password)
                            .roles())
                    .containsExactly(Role.OFFICER);
        }
    }

    private static void readCards(Station station) {
        List<CardRecord> cards =
                station.ledger().queries().search(CardQuery.ALL.withStatus(CardStatus.ENCODED), Queries.NEWEST, 99);
        assertThat(cards).hasSize(9);
        for (CardRecord card : cards) {
            if (!station.profiles().named(card.profile()).chip().isSam()) {
                assertThat(EncodedCards.read(station, card.uid()).profiles()).contains(card.profile());
            }
        }
        assertThat(new SamOffice(station).list(PERSON, Progress.NONE))
                .isNotEmpty()
                .allMatch(sam -> sam.reading().isPresent());
    }

    private void serveAtTheDesk(Station station) {
        Desk desk = Desk.of(station);
        assertThat(desk.lastState(PERSON, "jalisco", "101").uid()).isEqualTo(ISSUED);
        assertThat(desk.lastState(PERSON, "jalisco", "200").uid()).isEqualTo(KeptFacts.MADE_ELSEWHERE);
        assertThat(desk.inDoubt(PERSON)).hasSize(1);
        load(station, IN_DOUBT);
        assertThat(desk.inDoubt(PERSON)).isEmpty();
        assertThat(load(station, ISSUED).receipts())
                .as("the kept list's load, and this one")
                .hasSize(2);

        Holder again = Holder.named("Titular de Muestra")
                .withDocument("MUESTRA-0001")
                .withCategory("1", Optional.of(LocalDate.now(thatDay).plusMonths(6)));
        assertThatThrownBy(() -> perform(
                        station, KeptFacts.UNISSUED, Request.of(Action.ISSUE).withHolder(again)))
                .hasMessageContaining("already has a concession");

        Outbox outbox = new Outbox(station, "jalisco");
        assertThat(outbox.address().orElseThrow().user()).isEqualTo("sample-user");
        assertThat(outbox.export(PERSON, folder.resolve("events"), Progress.NONE))
                .singleElement()
                .matches(file -> file.name().endsWith("02.xml"));
    }

    private static DeskView load(Station station, Uid uid) {
        return perform(station, uid, Request.of(Action.LOAD).withAmount(100));
    }

    private static DeskView perform(Station station, Uid uid, Request request) {
        try (SimulatedReader reader = SimulatedReader.holding(station, uid)) {
            Presented card = Presented.on(reader.awaitCard(Duration.ZERO).orElseThrow());
            return Desk.of(station).perform(PERSON, card, request);
        }
    }

    private static void finishTheBatch(Station station) {
        Batches batches = Batches.of(station);
        assertThat(run(station, batches.reload(batches.unfinished().get(0).id(), Progress.NONE)))
                .isEqualTo(2);
        assertThat(batches.unfinished()).isEmpty();
    }

    private static void useItsOwnAuthority(Station station) {
        KeyAuthority own = AuthorityOffice.of(station).authority();
        assertThat(own.revocations().contains(RevocationKind.MEDIA, KeptFacts.REVOKED))
                .isTrue();
        assertThat(own.approvals().all()).hasSize(7);
        assertThat(RegisterOffice.of(station).list(PERSON)).hasSize(1);

        Links.of(station).remove(PERSON, Authorizer.AUTHORITY);
        Profile profile = station.profiles().named("jalisco");
        assertThat(run(station, BatchRequest.of(profile, SampleOrders.of(station, profile, 1))))
                .isEqualTo(1);
    }

    private static int run(Station station, BatchRequest request) {
        try (Line line = Batches.of(station).start(PERSON, request, Progress.NONE)) {
            SimulatedFeed.attach(station, line, 1, Timing.NONE);
            assertThat(line.awaitEnd(Duration.ofMinutes(3))).isTrue();
            return line.status().counts().encoded();
        }
    }

    private void restoreItsKeys(Home home) {
        Cli spare = new Cli(folder.resolve("spare"));
        Station.createRehearsal(spare.home()).close();
        Conversation custodians = new Conversation();
        custodians.sheets.putAll(facts.sheets());

        custodians.run(spare, "restore", home.file("keys.json")).ok();

        assertThat(spare.run("key", "list").ok().out()).containsPattern("jalisco/P +2 +aes128 +active");
    }
}
