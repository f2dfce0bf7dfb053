package org.cardwright.engine.ceilings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.authority.ceilings.CeilingClient;
import org.cardwright.authority.ceilings.CeilingRequest;
import org.cardwright.authority.ceilings.RegisteredSam;
import org.cardwright.authority.ceilings.SamChange;
import org.cardwright.authority.protocol.RevocationKind;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.chips.calypso.CalypsoCard;
import org.cardwright.chips.calypso.CeilingReached;
import org.cardwright.chips.calypso.KeyRole;
import org.cardwright.chips.calypso.MasterSam;
import org.cardwright.chips.calypso.SamC1;
import org.cardwright.chips.calypso.SecureSession;
import org.cardwright.chips.reader.CardException;
import org.cardwright.common.Actor;
import org.cardwright.common.Bytes;
import org.cardwright.common.Closer;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.authority.AuthorityHost;
import org.cardwright.engine.authority.AuthorityOffice;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.sam.StationSams;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.engine.simulation.DirectLink;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Sidecar;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.field.Timing;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class CeilingsTest {
    private static final Actor OFFICER = new Actor("sample-officer", Set.of(Role.OFFICER));
    private static final Actor OPERATOR = new Actor("sample-operator", Set.of(Role.OPERATOR));
    private static final int LOADS = 4;

    @TempDir
    Path folder;

    private final Closer opened = new Closer();
    private Rehearsal rehearsal;
    private Station station;

    @BeforeEach
    void open() {
        rehearsal = opened.add(new Rehearsal(folder.resolve("home")));
        station = rehearsal.station();
    }

    @AfterEach
    void close() {
        opened.close();
    }

    @Test
    void aSamStopsAtItsCeilingAndWorksAgainAfterATopUpOverTcp() throws CardException {
        set("quito-sam-cl", "load-ceiling", "52");
        Uid sam = make("quito-sam-cl", 1).get(0);
        Uid card = make("quito", 1).get(0);
        CeilingClient service = serve();
        CeilingRaiser raiser = new CeilingRaiser(station);
        load(sam, card, 2);
        assertThat(raiser.topUp(OPERATOR, target(sam), service, false)
                        .describe()
                        .toString())
                .contains("50 uses left");
        load(sam, card, 50);
        assertThatThrownBy(() -> load(sam, card, 1)).isInstanceOf(CeilingReached.class);
        assertThatThrownBy(() -> raiser.topUp(OPERATOR, target(sam), service, false))
                .hasMessageContaining("closed the connection");

        enable(sam, 100);
        Raised raised = raiser.topUp(OPERATOR, target(sam), service, false);

        assertThat(raised.after()).isEqualTo(new SamReading.Counter(LOADS, 52, 152));
        assertThat(load(sam, card, 1)).isEqualTo(53);
        assertThatThrownBy(() -> raiser.topUp(OPERATOR, target(sam), service, true))
                .hasMessageContaining("closed the connection");
    }

    @Test
    void twoHundredDevicesAskAtOnceAndAgainAfterALostReply() throws Exception {
        List<Uid> sams = make("quito-sam-cl", 200);
        String rows = IntStream.range(0, sams.size())
                .mapToObj(i -> sams.get(i) + "," + (i % 10 == 0 ? "blocked," : "enabled,") + (100 + i))
                .collect(Collectors.joining("\n", "serial,state,increase\n", "\n"));
        RegisterOffice.of(station)
                .importFile(OFFICER, Files.writeString(folder.resolve("sams.csv"), rows), Progress.NONE);
        CeilingClient service = serve();
        Secret unlock = Station.rehearsalValue(
                        Profiles.builtIn("quito-sam-cl").rehearsal().masterKey("lock"))
                .material();
        CyclicBarrier together = new CyclicBarrier(sams.size());
        ExecutorService devices = Executors.newFixedThreadPool(sams.size());
        List<Callable<List<Integer>>> requests = new ArrayList<>();
        for (Uid serial : sams) {
            SamC1 sam = SamC1.on(new DirectLink(rehearsal.card(serial))).orElseThrow();
            requests.add(() -> {
                sam.unlock(unlock);
                together.await();
                try {
                    service.ask(new CeilingRequest(serial, LOADS, 0, 1000, Bytes.of(sam.writeChallenge())));
                    MasterSam.deliverCeiling(
                            sam,
                            service.ask(new CeilingRequest(serial, LOADS, 0, 1000, Bytes.of(sam.writeChallenge()))));
                } catch (Refusal refused) {
                    assertThat(refused.kind()).isEqualTo(Refusal.Kind.CHECK_FAILED);
                }
                return sam.memory().ceilings();
            });
        }

        List<Future<List<Integer>>> ceilings = devices.invokeAll(requests);
        devices.shutdown();

        List<RegisteredSam> register = RegisterOffice.of(station).list(OFFICER);
        for (int i = 0; i < sams.size(); i++) {
            int given = i % 10 == 0 ? 0 : 100 + i;
            List<Integer> expected = new ArrayList<>(Collections.nCopies(SamC1.COUNTERS, 0));
            expected.set(LOADS, 1000 + given);
            assertThat(ceilings.get(i).get()).isEqualTo(expected);
            assertThat(register.get(i).allowances())
                    .containsExactly(new RegisteredSam.Allowance(LOADS, 1000L + given, 100L + i - given, given > 0));
        }
    }

    @Test
    void theLineWarnsThenPausesAtTheCeilingAndGoesOnOnceItIsRaised() {
        set("quito-sam-cp", "ticket-ceiling", "3");
        try (Line line = rehearsal.start(rehearsal.sample("quito-ticket", 5))) {
            assertThat(line.status().warnings()).singleElement().asString().contains("near the ceiling of counter 5");
            SimulatedFeed.attach(station, line, 1, Timing.NONE);
            await().atMost(Duration.ofSeconds(90))
                    .untilAsserted(() -> assertThat(line.status().reason().toString())
                            .as("%s", line.status())
                            .contains("has reached the ceiling"));
            assertThat(line.status().counts().encoded()).isEqualTo(3);

            Uid sam = StationSams.of(station).attached().get(0).serial();
            new CeilingRaiser(station)
                    .raise(
                            OFFICER,
                            new CeilingRaiser.Target(new SamPlace.BySerial(sam), Optional.of(5), Optional.empty()),
                            Optional.of(10L));

            LineStatus status = Rehearsal.end(line);
            assertThat(status.counts().encoded()).isEqualTo(5);
            assertThat(status.counts().allRejected()).isZero();
        }
    }

    @Test
    void anIncreaseThatNeverReachedTheSamIsDeliveredInPlaceOfASecond() {
        Uid sam = make("quito-sam-cl", 1).get(0);
        enable(sam, 500);
        RegisterOffice.of(station).register().raise(sam, LOADS, 1000, SamC1.HIGHEST_CEILING);
        CeilingRaiser raiser = new CeilingRaiser(station);

        assertThat(raiser.raise(OFFICER, target(sam), Optional.of(500L)).after().ceiling())
                .isEqualTo(1500);
        assertThatThrownBy(() -> raiser.raise(OPERATOR, target(sam), Optional.empty()))
                .hasMessageContaining("no increase left");
    }

    @Test
    void onlyAnOfficerGivesAnIncreaseAndNotToAStolenOrRevokedSam() {
        List<Uid> sams = make("quito-sam-cl", 2);
        CeilingRaiser raiser = new CeilingRaiser(station);
        assertThatThrownBy(() -> raiser.raise(OPERATOR, target(sams.get(0)), Optional.of(5L)))
                .hasMessageContaining("sample-operator");

        RegisterOffice.of(station).change(OFFICER, SamChange.toState(sams.get(0), RegisteredSam.State.STOLEN));
        AuthorityOffice.of(station)
                .authority()
                .revocations()
                .add(OFFICER, RevocationKind.SAMS, List.of(sams.get(1)), "");

        assertThatThrownBy(() -> raiser.raise(OFFICER, target(sams.get(0)), Optional.of(5L)))
                .hasMessageContaining("stolen");
        assertThatThrownBy(() -> raiser.raise(OFFICER, target(sams.get(1)), Optional.of(5L)))
                .hasMessageContaining("revoked");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0A000002,enabled,-5 | row 3",
                "0A000002,perhaps,5 | is not a state",
                "0A0002,enabled,5 | row 3",
                "0A000002,enabled,16777211 | 16777210",
                "0A000001,blocked,5 | rows 2 and 3"
            })
    void aFileWithABadRowChangesNothing(String row, String complaint) throws IOException {
        Path file = Files.writeString(folder.resolve("sams.csv"), "serial,state,increase\n0A000001,enabled,5\n" + row);

        assertThatThrownBy(() -> RegisterOffice.of(station).importFile(OFFICER, file, Progress.NONE))
                .hasMessageContaining(complaint);
        assertThat(RegisterOffice.of(station).list(OFFICER)).isEmpty();
    }

    /** Returns the card's balance after so many loads of one cent. */
    private int load(Uid serial, Uid cardSerial, int times) throws CardException {
        try (SimulatedReader reader = SimulatedReader.holding(station, cardSerial)) {
            CalypsoCard card = new CalypsoCard(reader.awaitCard(Duration.ZERO).orElseThrow());
            card.select(Bytes.fromHex("315449432E494341"));
            new SamOffice(station).with(new SamPlace.BySerial(serial), sam -> {
                sam.family().unlock(station, sam.link(), Optional.empty());
                for (int i = 0; i < times; i++) {
                    try (SecureSession session =
                            card.openSession(SamC1.on(sam.link()).orElseThrow(), KeyRole.LOAD)) {
                        session.reload(1, 0, 0);
                        session.commit();
                    }
                }
                return times;
            });
            return card.purse().balance();
        }
    }

    private CeilingClient serve() {
        Sidecar sidecar = opened.add(new Sidecar(station.home(), new char[0]));
        KeyAuthority authority = opened.add(
                AuthorityHost.openBeside(sidecar, OFFICER, AuthorityHost.journalFolder(station.home(), "server")));
        CeilingHost host =
                opened.add(CeilingHost.start(sidecar, authority, OFFICER, AuthorityHost.listenAddress(null, 0)));
        return CeilingClient.at(host.address());
    }

    private void enable(Uid sam, int increase) {
        RegisterOffice.of(station)
                .change(OFFICER, new ChangeText("enabled", "", Integer.toString(increase), "", "", "").of(sam));
    }

    private void set(String profile, String parameter, String value) {
        station.home().changeSettings(settings -> settings.withParameter(Profiles.builtIn(profile), parameter, value));
    }

    private List<Uid> make(String profile, int count) {
        BatchRequest request = rehearsal.sample(profile, count).withSecond(OFFICER);
        assertThat(rehearsal.run(request).counts().encoded()).isEqualTo(count);
        return IntStream.range(0, count)
                .mapToObj(row -> request.order().row(row).uid().orElseThrow())
                .toList();
    }

    private static CeilingRaiser.Target target(Uid sam) {
        return new CeilingRaiser.Target(new SamPlace.BySerial(sam), Optional.empty(), Optional.empty());
    }
}
