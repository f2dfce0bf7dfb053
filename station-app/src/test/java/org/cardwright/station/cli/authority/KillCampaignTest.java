package org.cardwright.station.cli.authority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Closer;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.CardQuery;
import org.cardwright.station.Cli;
import org.cardwright.testing.Postgres;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three stations share one order through the broker, while they, the broker and the authority are killed at random. */
class KillCampaignTest {
    private static final int CARDS_A_STATION = Project.longRun() ? 10_000 : 300;
    private static final int KILLS = Project.longRun() ? 24 : 3;
    private static final Duration TIMEOUT = Duration.ofMinutes(Project.longRun() ? 30 : 10);

    @TempDir
    Path folder;

    private final Closer running = new Closer();
    private final List<Cli> stations = new ArrayList<>();
    private final List<Restarting> encoders = new ArrayList<>();
    private final List<Restarting> servers = new ArrayList<>();
    private final Map<Path, Long> bytesRead = new HashMap<>();
    private long encoded;
    private Restarting broker;
    private Cli authority;
    private int port;

    @BeforeEach
    void makeTheAuthority() throws IOException {
        authority = new Cli(folder.resolve("authority"));
        authority.run("init", "--rehearsal").ok();
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
    }

    @AfterEach
    void stop() {
        running.close();
    }

    @Test
    void withOneAuthorityProcess() throws IOException {
        authority.run("authority", "init").ok();

        campaign(List.of(authority), 1);
    }

    @Test
    void withTwoAuthorityProcessesOnPostgres() throws IOException {
        Postgres postgres = running.add(new Postgres());
        authority
                .runWithInput(
                        Postgres.PASSWORD,
                        "authority",
                        "init",
                        "--database",
                        postgres.url(),
                        "--database-user",
                        Postgres.USER)
                .ok();
        Cli second = new Cli(folder.resolve("second"));
        try (Stream<Path> tree = Files.walk(authority.home())) {
            for (Path path : tree.toList()) {
                Files.copy(path, second.home().resolve(authority.home().relativize(path)));
            }
        }

        campaign(List.of(authority, second), 2);

        assertThat(Files.readString(second.home().resolve("authority/server-journal/journal.log")))
                .contains("authority.serving");
    }

    private void campaign(List<Cli> homes, long seed) throws IOException {
        broker = start(authority, "broker", "authority", "broker", "--port", port);
        List<List<Object>> orders = List.of(enrol("amqps", true), enrol("wss", true), enrol("amqps", false));
        awaitLine("broker", "Broker of");
        for (Cli home : homes) {
            servers.add(start(
                    home, "server" + servers.size(), "authority", "serve", "--broker", "amqps://127.0.0.1:" + port));
        }
        for (int number = 0; number < servers.size(); number++) {
            awaitLine("server" + number, "Serving");
        }
        for (int number = 0; number < stations.size(); number++) {
            Cli station = stations.get(number);
            station.run(words(List.of("grant", "request"), orders.get(number))).ok();
            String id = station.run("grant", "list", "--json")
                    .ok()
                    .json()
                    .get(0)
                    .get("id")
                    .asText();
            authority
                    .run("authority", "approve", id, "--user", "sample-officer-1")
                    .ok();
            authority
                    .run("authority", "approve", id, "--user", "sample-officer-2")
                    .ok();
        }
        for (int number = 0; number < stations.size(); number++) {
            encoders.add(start(
                    stations.get(number),
                    "station" + number,
                    words(List.of("encode", "--simulate", 2), orders.get(number))));
        }

        killAtRandom(new Random(seed));
        awaitRevived(() -> encoders.stream().allMatch(Restarting::hasSucceeded));
        compare();
    }

    /** Two stations have listed UIDs and get their keys by grant; the third has its own keys, and takes cards as they come. */
    private List<Object> enrol(String protocol, boolean keysByGrant) throws IOException {
        int first = 1 + stations.size() * CARDS_A_STATION;
        Cli station = new Cli(folder.resolve("station" + stations.size()));
        stations.add(station);
        station.run("init", "--rehearsal").ok();
        String id = Home.at(station.home()).identity().stationId();
        Path file = folder.resolve(id + ".enrolment");
        List<Object> add = List.of(
                "authority",
                "station",
                "add",
                id,
                "--name",
                "Sample factory",
                "--out",
                file,
                "--url",
                protocol + "://127.0.0.1:" + port);
        String code = authority
                .run(words(add, keysByGrant ? List.of("--keys-by-grant") : List.of()))
                .ok()
                .out();
        station.runWithInput(code, "link", "add", file).ok();
        if (!keysByGrant) {
            return List.of("--profile", "jalisco", "--first-serial", first, "--count", CARDS_A_STATION);
        }
        Stream<String> rows = IntStream.range(first, first + CARDS_A_STATION)
                .mapToObj(serial -> "04E3%08XAB,%d".formatted(serial, serial));
        return List.of(
                "--profile",
                "jalisco",
                Files.write(
                        folder.resolve(id + ".csv"),
                        Stream.concat(Stream.of("uid,serial"), rows).toList()));
    }

    /** At random points of the work, and each kind of process as often as the others. */
    private void killAtRandom(Random random) {
        List<List<Restarting>> kinds = new ArrayList<>(List.of(encoders, servers, List.of(broker)));
        int[] points = random.ints(KILLS, 1, stations.size() * CARDS_A_STATION * 3 / 4)
                .sorted()
                .toArray();
        for (int kill = 0; kill < KILLS; kill++) {
            if (kill % kinds.size() == 0) {
                Collections.shuffle(kinds, random);
            }
            int point = points[kill];
            List<Restarting> kind = kinds.get(kill % kinds.size());
            awaitRevived(() -> encodedSoFar() >= point);
            List<Restarting> atWork =
                    kind.stream().filter(process -> !process.hasSucceeded()).toList();
            assertThat(atWork).isNotEmpty();
            atWork.get(random.nextInt(atWork.size())).kill();
        }
    }

    /** Roughly: a result that straddles two reads is missed. */
    private long encodedSoFar() throws IOException {
        for (Cli station : stations) {
            Path journal = station.home().resolve("journal/journal.log");
            try (RandomAccessFile in = new RandomAccessFile(journal.toFile(), "r")) {
                in.seek(bytesRead.getOrDefault(journal, 0L));
                byte[] added = new byte[(int) Math.max(0, in.length() - in.getFilePointer())];
                in.read(added);
                bytesRead.put(journal, in.getFilePointer());
                encoded += new String(added, StandardCharsets.UTF_8)
                        .lines()
                        .filter(line -> line.contains("card.encoded"))
                        .count();
            }
        }
        return encoded;
    }

    private void compare() {
        Set<Serial> serials = new HashSet<>();
        for (Cli cli : stations) {
            awaitRevived(() -> cli.run("grant", "list").exit() == 0);
            JsonNode grant = cli.run("grant", "list", "--json").ok().json().get(0);
            List<String> made = new ArrayList<>();
            try (Station station = Station.open(Home.at(cli.home()), Progress.NONE)) {
                station.journal().verify(Progress.NONE);
                station.ledger().queries().forEach(CardQuery.ALL, card -> {
                    assertThat(serials.add(card.serial().orElseThrow()))
                            .as("first use of %s", card.serial())
                            .isTrue();
                    made.add(card.uid() + "," + card.serial().orElseThrow() + ","
                            + card.status().name().toLowerCase(Locale.ROOT));
                });
            }
            List<String> counted = authority
                    .run("authority", "show", grant.get("id").asText(), "--cards")
                    .ok()
                    .out()
                    .lines()
                    .skip(1)
                    .sorted()
                    .toList();
            assertThat(counted).isEqualTo(made.stream().sorted().toList()).allMatch(card -> card.endsWith(",encoded"));
            assertThat(grant.at("/counts/encoded").asInt()).isEqualTo(CARDS_A_STATION);
        }
        assertThat(serials).hasSize(stations.size() * CARDS_A_STATION);
        servers.forEach(Restarting::kill);
        assertThat(authority.run("authority", "audit").ok().out()).contains("is whole");
    }

    private void awaitRevived(Callable<Boolean> condition) {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(100))
                .atMost(TIMEOUT)
                .until(() -> {
                    for (Restarting process : Stream.of(List.of(broker), servers, encoders)
                            .flatMap(List::stream)
                            .toList()) {
                        process.revive();
                    }
                    return condition.call();
                });
    }

    private void awaitLine(String log, String start) {
        awaitRevived(() -> Files.readString(folder.resolve(log + ".log")).contains(start));
    }

    private Restarting start(Cli home, String log, Object... arguments) throws IOException {
        return running.add(new Restarting(home.process(folder.resolve(log + ".log"), arguments)));
    }

    private static Object[] words(List<?> first, List<?> rest) {
        return Stream.concat(first.stream(), rest.stream()).toArray();
    }
}
