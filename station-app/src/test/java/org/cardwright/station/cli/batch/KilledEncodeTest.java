package org.cardwright.station.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.encoding.VaultKeys;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.engine.station.Vaults;
import org.cardwright.hsm.Vault;
import org.cardwright.journal.Position;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.Cli;
import org.cardwright.station.KeySearch;
import org.cardwright.station.cli.ceremony.EncodedCards;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills {@code encode} at random moments, and then looks at everything that it left on disk. */
class KilledEncodeTest {
    private static final int KILLS = Project.longRun() ? 40 : 5;
    private static final int CARDS = 150 * KILLS;

    @TempDir
    static Path folder;

    private static Cli cli;
    private static Path log;

    private static Uid uid(int row) {
        return Uid.fromHex("04C0FFEE%06X".formatted(row));
    }

    @BeforeAll
    static void encodeThroughKills() throws Exception {
        cli = new Cli(folder.resolve("home"));
        log = folder.resolve("output.log");
        Station.createRehearsal(cli.home()).close();
        Path order = Files.writeString(
                folder.resolve("order.csv"),
                IntStream.range(0, CARDS)
                        .mapToObj(row -> uid(row) + "," + (1000 + row))
                        .collect(Collectors.joining("\n", "uid,serial\n", "\n")));
        Object[] encode = {"encode", order, "--profile", "jalisco", "--simulate", 8};
        Path journal = cli.home().resolve("journal/journal.log");
        Random random = new Random(20);
        for (int kill = 0; kill < KILLS; kill++) {
            // By the journal's growth and not by the clock, so that a slow machine is killed mid-batch too.
            long killAt = Files.size(journal) + 1 + random.nextInt(kill == 0 ? 500 : 40_000);
            Process station = cli.process(log, encode).start();
            try {
                await().pollInterval(Duration.ofMillis(1))
                        .atMost(Duration.ofMinutes(3))
                        .until(() -> Files.size(journal) >= killAt || !station.isAlive());
            } finally {
                assertThat(station.destroyForcibly().waitFor())
                        .as(Files.readString(log))
                        .isEqualTo(128 + 9);
            }
        }
        assertThat(cli.run("results", "export").ok().out())
                .as("cards were caught half written")
                .contains("interrupted");
        Cli.Result last = cli.run(encode).ok();
        Files.writeString(log, last.out() + last.err(), StandardOpenOption.APPEND);
    }

    @Test
    void everyCardIsEncodedOnceWithItsOwnSerial() {
        try (Station station = Station.open(Home.at(cli.home()), Progress.NONE)) {
            List<String> results = new ArrayList<>();
            station.journal().forEach(Position.START, entry -> {
                if (entry.type().equals("card.encoded")) {
                    results.add(entry.field("uid") + "," + entry.field("serial"));
                }
            });
            List<String> onCards = IntStream.range(0, CARDS)
                    .mapToObj(row -> uid(row) + "," + serialOn(station, uid(row)))
                    .toList();

            assertThat(onCards)
                    .isEqualTo(IntStream.range(0, CARDS)
                            .mapToObj(row -> uid(row) + "," + (1000 + row))
                            .toList());
            assertThat(results.stream().sorted().toList()).isEqualTo(onCards);
        }
    }

    private static String serialOn(Station station, Uid uid) {
        return EncodedCards.read(station, uid)
                .view()
                .field("SerialMedioPago")
                .orElseThrow()
                .text();
    }

    @Test
    void theJournalVerifies() {
        assertThat(cli.run("audit", "verify").exit()).isZero();
    }

    @Test
    void noKeyIsInTheHomeOrInAnyOutput() throws IOException {
        KeySearch search = new KeySearch();
        BoundProfile jalisco = Profiles.builtIn("jalisco").rehearsal();
        jalisco.masterKeys()
                .forEach(
                        key -> search.add(Station.rehearsalValue(key).material().expose()));
        try (Vault vault = Vaults.open(Home.at(cli.home()), new char[0])) {
            List<Uid> cards =
                    IntStream.range(0, CARDS).mapToObj(KilledEncodeTest::uid).toList();
            VaultKeys.derive(vault, jalisco, cards)
                    .forEach(keys -> keys.slots()
                            .forEach(slot -> search.add(keys.get(slot).expose())));
        }
        Files.writeString(
                log, cli.run("card", "read", "--uid", uid(0), "--json").ok().out(), StandardOpenOption.APPEND);
        Files.writeString(log, cli.run("results", "export").ok().out(), StandardOpenOption.APPEND);

        assertThat(search.filesWithAKey(folder)).isEmpty();
    }

    /** Session keys are random, so they cannot be searched for; what would give them away can. */
    @Test
    void noCardCommandIsInTheHomeOrInAnyOutput() throws IOException {
        Pattern authenticateOrChangeKey =
                Pattern.compile("(?i)90 ?(AA|AF|C4) ?00 ?00 ?(01|10|19|20|21)|\u0090[\u00AF\u00C4]\0\0[\u0019 !]");
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                String content =
                        Files.readString(file, StandardCharsets.ISO_8859_1).replaceAll("[0-9a-fA-F]{64}", "");
                assertThat(authenticateOrChangeKey.matcher(content).find())
                        .as(file.toString())
                        .isFalse();
            }
        }
    }
}
