package org.cardwright.station.kept;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.station.kept.KeptFacts.IN_DOUBT;
import static org.cardwright.station.kept.KeptFacts.ISSUED;
import static org.cardwright.station.kept.KeptFacts.PERSON;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.cardwright.common.Actor;
import org.cardwright.common.Json;
import org.cardwright.common.Progress;
import org.cardwright.common.Secret;
import org.cardwright.common.Uid;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.StationSettings;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.Outbox;
import org.cardwright.engine.desk.Presented;
import org.cardwright.engine.desk.clearing.ClearingAddress;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.installation.UpdateKey;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.remote.ApiCertificate;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.remote.Machines;
import org.cardwright.engine.simulation.SimulatedLink;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.station.Cardwright;
import org.cardwright.station.Cli;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;
import org.cardwright.station.cli.ceremony.Conversation;
import org.cardwright.station.window.SamplePeople;
import org.cardwright.station.window.kit.Appearance;
import org.cardwright.station.window.kit.Language;

/**
 * Makes a kept home with this version, in the new folder that its argument names. Run it once for each release that
 * changes a stored format, and never for one that is kept already.
 */
public final class KeptHomeMaker {
    private static final int MOST_EXCHANGES = 200;

    private final Path scratch;
    private final Cli cli;
    private final Conversation custodians = new Conversation();
    private String machineToken;

    private KeptHomeMaker(Path scratch) {
        this.scratch = scratch;
        cli = new Cli(scratch.resolve("home"));
    }

    public static void main(String[] arguments) throws IOException, GeneralSecurityException {
        Path out = Files.createDirectory(Path.of(arguments[0]));
        KeptHomeMaker maker = new KeptHomeMaker(Files.createTempDirectory("kept-home"));
        maker.settings();
        maker.cardsAndSams();
        maker.desk();
        maker.unfinishedBatchUnderAGrantFile();
        maker.cli.run("backup", out.resolve(KeptFacts.BACKUP)).ok();
        maker.keepInMidCeremony(out.resolve(KeptFacts.HOME));
        KeptProductionHome.make(maker.scratch, out);
        Json.store(
                out.resolve(KeptFacts.FILE), new KeptFacts(Instant.now(), maker.machineToken, maker.custodians.sheets));
    }

    private Station open() {
        return Station.open(Home.at(cli.home()), Progress.NONE);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text);
    }

    private void settings() throws IOException, GeneralSecurityException {
        Station.createRehearsal(cli.home()).close();
        SamplePeople.addTo(cli.home());
        cli.runWithInput("not the password", "settings", "show", "--user", "sample-auditor")
                .exits(3);
        cli.run("settings", "set", "--idle-minutes", 7, "--rejects-before-stop", 9)
                .ok();
        cli.run("profile", "set", "jalisco", "system-id=0A0B").ok();
        String own = Profiles.builtIn("example").source().replaceFirst("(?m)^name: .*", "name: sample-city");
        cli.run("profile", "install", file("sample-city.yaml", own)).ok();
        Appearance.load(cli.home()).withLanguage(Language.PORTUGUESE).store(cli.home());
        String key = Base64.getMimeEncoder()
                .encodeToString(KeyPairGenerator.getInstance("RSA")
                        .generateKeyPair()
                        .getPublic()
                        .getEncoded());
        UpdateKey.read(file("update.pem", "-----BEGIN PUBLIC KEY-----\n" + key + "\n-----END PUBLIC KEY-----\n"))
                .pinIn(Home.at(cli.home()));
        try (Station station = open()) {
            new StationSettings(station).nameReader(PERSON, "Sample Reader 00 00", "Left");
            ApiSettings.of(false, "127.0.0.1", 9443).store(station, PERSON);
            ApiCertificate.ensure(station);
            machineToken = new Machines(station.home())
                    .add(new Agreement(PERSON, Actor.rehearsing("sample-second")), "sample-press");
        }
    }

    private void cardsAndSams() throws IOException {
        cli.run("authority", "init").ok();
        cli.run("authority", "revocation", "add", KeptFacts.REVOKED).ok();
        for (String profile : List.of("jalisco", "quito", "quito-ticket", "apolopay", "artesp", "quito-sam-cl")) {
            cli.run("demo", "--profile", profile, "--cards", 1).ok();
        }
        cli.run("authority", "sam", "enable", "C1000001", "--increase", 250).ok();
        custodians
                .run(cli, "rotate", "--profile", "jalisco", "--quorum", "2-of-2")
                .ok();
        Path order = file(
                "order.csv", "uid,serial\n" + KeptFacts.UNISSUED + ",100\n" + ISSUED + ",101\n" + IN_DOUBT + ",102");
        cli.run("encode", order, "--profile", "jalisco", "--simulate", 1).ok();
    }

    private void desk() throws IOException {
        cli.run(
                        "desk",
                        "issue",
                        "--uid",
                        ISSUED,
                        "--name",
                        "Titular de Muestra",
                        "--document",
                        "MUESTRA-0001",
                        "--category",
                        1,
                        "--until",
                        LocalDate.now(ZoneOffset.UTC).plusYears(1),
                        "--load",
                        5000)
                .ok();
        cli.run("desk", "issue", "--uid", IN_DOUBT).ok();
        cli.run("desk", "events", "export", "--profile", "jalisco", "--out", scratch)
                .ok();
        cli.run("desk", "lists", "import", file("listaLAPR.csv", "101,1,1,250\n"), "--profile", "jalisco")
                .ok();
        try (Station station = open();
                Secret password = Secret.ofChars(CharBuffer.wrap(SamplePeople.PASSWORD))) {
            new Outbox(station, "jalisco")
                    .connect(
                            PERSON,
                            ClearingAddress.of("https://clearing.invalid", "sample-user", Optional.empty()),
                            password);
            for (int exchange = 1; Desk.of(station).inDoubt(PERSON).isEmpty(); exchange++) {
                assertThat(exchange).isLessThan(MOST_EXCHANGES);
                pullDuringALoad(station, exchange);
            }
        }
    }

    private static void pullDuringALoad(Station station, int exchange) {
        try (Slot slot = new Slot(station.simulatedCards(), Timing.NONE)) {
            slot.insert(station.simulatedCards().find(IN_DOUBT.bytes()).orElseThrow(), Fault.pulledAfter(exchange));
            assertThatThrownBy(() -> Desk.of(station)
                    .perform(
                            PERSON,
                            Presented.on(new SimulatedLink(slot)),
                            Request.of(Action.LOAD).withAmount(700)));
        }
    }

    private void unfinishedBatchUnderAGrantFile() throws IOException {
        Cli authority = new Cli(scratch.resolve("authority"));
        Station.createRehearsal(authority.home()).close();
        authority.run("profile", "set", "jalisco", "system-id=0A0B").ok();
        custodians.run(authority, "restore", cli.home().resolve("keys.json")).ok();
        authority.run("authority", "init").ok();
        authority.run("authority", "revocation", "add", "--sams", "C1FFFFFF").ok();
        serveACardMadeAt(authority);
        Path enrolment = scratch.resolve("enrolment");
        String id = Home.at(cli.home()).identity().stationId();
        String code = authority
                .run("authority", "station", "add", id, "--name", "Sample factory", "--offline", "--out", enrolment)
                .ok()
                .out();
        cli.runWithInput(code, "link", "add", enrolment).ok();

        Path order = file("unfinished.csv", "uid,serial\n04A1B2C3D4E503,103\n04A1B2C3D4E504,104");
        cli.run("grant", "request", order, "--profile", "jalisco", "--out", scratch)
                .ok();
        String grant =
                cli.run("grant", "list", "--json").ok().json().get(0).get("id").asText();
        authority
                .run("authority", "import", scratch.resolve(grant + "-authority.request"))
                .ok();
        authority
                .run("authority", "approve", grant, "--user", "sample-officer-1")
                .ok();
        authority
                .run("authority", "approve", grant, "--user", "sample-officer-2")
                .ok();
        authority
                .run("authority", "export", grant, "--out", scratch.resolve("grant"))
                .ok();
        cli.run("grant", "import", scratch.resolve("grant")).ok();
        try (Station station = open()) {
            halfWriteFirstCard(station, order);
        }
    }

    /** The desk keeps the serial of a card that its journal does not have. */
    private void serveACardMadeAt(Cli elsewhere) throws IOException {
        Uid uid = KeptFacts.MADE_ELSEWHERE;
        elsewhere
                .run(
                        "encode",
                        file("other.csv", "uid,serial\n" + uid + ",200"),
                        "--profile",
                        "jalisco",
                        "--simulate",
                        1)
                .ok();
        try (CardStore from = Station.openSimulatedCards(Home.at(elsewhere.home()));
                CardStore to = Station.openSimulatedCards(Home.at(cli.home()))) {
            to.put(from.find(uid.bytes()).orElseThrow());
        }
        cli.run("desk", "issue", "--uid", uid).ok();
    }

    private static void halfWriteFirstCard(Station station, Path order) {
        Batches batches = Batches.of(station);
        Profile profile = station.profiles().named("jalisco");
        BatchRequest request =
                BatchRequest.of(profile, batches.readOrder(profile, order, OrderRules.of(profile), Progress.NONE));
        try (Line line = batches.start(PERSON, request, Progress.NONE)) {
            SimulatedFeed.attach(station, line, 1, Timing.NONE, card -> Fault.pulledAfter(20));
            line.awaitEnd(Duration.ofMinutes(1));
        }
        assertThat(batches.unfinished()).hasSize(1);
    }

    /** The files are taken at a ceremony's first question, so they are as a kill would leave them. */
    private void keepInMidCeremony(Path zip) {
        InputStream people = new InputStream() {
            @Override
            public int read() throws IOException {
                if (!Files.exists(zip)) {
                    assertThat(cli.home().resolve("ceremonies/pending.json")).exists();
                    HomeZip.pack(cli.home(), zip);
                }
                return -1;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return read();
            }
        };
        Terminal terminal = new Terminal(people, OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        Cardwright.run(new Invocation(terminal), "--home", cli.home().toString(), "ceremony", "rotate", "jalisco/E");
        assertThat(zip).exists();
    }
}
