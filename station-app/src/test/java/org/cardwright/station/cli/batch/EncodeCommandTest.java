package org.cardwright.station.cli.batch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.HomeLock;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EncodeCommandTest {
    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void nameTheHome() {
        cli = new Cli(folder.resolve("home"));
    }

    private Path order(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    @Test
    void theDemoReportsItsFiguresAndGoesOnWithFreshCards() {
        JsonNode figures =
                cli.run("demo", "--cards", 6, "--readers", 2, "--json").ok().json();

        assertThat(figures.get("encoded").asInt()).isEqualTo(6);
        assertThat(figures.get("rejected").asInt()).isZero();
        assertThat(figures.get("writeExchanges").asDouble()).isBetween(40.0, 52.0);
        assertThat(figures.get("verifyExchanges").asDouble()).isGreaterThan(28);
        assertThat(figures.get("cardSeconds").asDouble()).isGreaterThan(6 * 0.005 * 80);
        assertThat(figures.get("seconds").asDouble()).isPositive();
        assertThat(cli.run("demo", "--cards", 2).ok().out())
                .contains("REHEARSAL", "2 of 2 encoded", cli.home().toString());
    }

    @Test
    void anOrderIsEncodedOnceAndItsCardsCanBeRead() throws IOException {
        cli.run("demo", "--cards", 1).ok();
        Path order = order("order.csv", "CSN;Folio\n04:a1:b2:c3:d4:e5:80;7001\n04:a1:b2:c3:d4:e5:81;7002\n");

        assertThat(cli.run("encode", order, "--profile", "jalisco", "--simulate", 2)
                        .ok()
                        .out())
                .contains("2 of 2 encoded, 0 rejected");
        assertThat(cli.run("encode", order, "--profile", "jalisco", "--simulate", 2)
                        .ok()
                        .out())
                .contains("(2 before this run)");

        JsonNode card = cli.run("card", "read", "--uid", "04A1B2C3D4E581", "--json")
                .ok()
                .json();
        assertThat(card.at("/results/0/serial").asText()).isEqualTo("7002");
        assertThat(cli.run("card", "read", "--uid", "04A1B2C3D4E581").ok().out())
                .containsPattern("SerialMedioPago +7002 +00001B5A");

        Path reused = order("reused.csv", "uid,serial\n04A1B2C3D4E582,7002\n");
        assertThat(cli.run("encode", reused, "--profile", "jalisco", "--simulate", 1)
                        .exits(2)
                        .err())
                .contains("7002");
    }

    @Test
    void aRejectedCardIsNamedAndMakesTheExitCodeOne() throws IOException {
        cli.run("demo", "--cards", 1).ok();
        try (CardStore store = Station.openSimulatedCards(Home.at(cli.home()))) {
            store.put(SimulatedChips.blank(
                    "desfire-ev1-2k", Uid.fromHex("04A1B2C3D4E580").bytes()));
        }
        Path order = order("order.csv", "uid,serial\n04A1B2C3D4E580,7001\n04A1B2C3D4E581,7002\n");

        Cli.Result result = cli.run("encode", order, "--profile", "jalisco", "--simulate", 1)
                .exits(1);

        assertThat(result.out()).contains("1 of 2 encoded, 1 rejected");
        assertThat(result.err()).contains("Rejected 04A1B2C3D4E580", "more memory");
    }

    @Test
    void aRangeNeedsNoFile() {
        cli.run("demo", "--cards", 1).ok();

        cli.run("encode", "--profile", "jalisco", "--first-serial", 900, "--count", 3, "--simulate", 2)
                .ok();

        assertThat(cli.run("batch", "list").ok().out()).containsPattern("closed +3 +3 +0 +0 +900\\+3");
    }

    @Test
    void mistakesAreNamedWithTheirExitCodes() {
        assertThat(cli.run("encode", "x.csv", "--profile", "jalisco", "--simulate", 1)
                        .exits(3)
                        .err())
                .contains("init --rehearsal");
        assertThat(cli.run("demo", "--cards", 0).exits(2).err()).contains("from 1 to");
        assertThat(cli.run("demo", "--readers", 9999).exits(2).err()).contains("from 1 to 256");
        assertThat(cli.run("demo", "--profile", "jalisko").exits(2).err()).contains("jalisco");
        assertThat(cli.run("encod").exits(2).err()).contains("cardwright encode");
        assertThat(cli.run("card").exits(2).err()).contains("read");
        assertThat(cli.home()).doesNotExist();

        cli.run("demo", "--cards", 1).ok();
        assertThat(cli.run("init", "--rehearsal").exits(2).err()).contains("already");
        assertThat(cli.run("encode", "absent.csv", "--profile", "jalisco", "--simulate", 1)
                        .exits(2)
                        .err())
                .contains("absent.csv");
        assertThat(cli.run("card", "read", "--uid", "04A1B2C3D4E580").exits(2).err())
                .contains("no simulated card");
        try (HomeLock owner = Home.at(cli.home()).lock()) {
            assertThat(cli.run("demo").exits(3).err()).contains("Another Cardwright");
        }
    }
}
