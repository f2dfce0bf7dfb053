package org.cardwright.station.cli.card;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArtespCommandsTest {

    @TempDir
    Path folder;

    /** Makes one, and returns its UID. */
    private static String demo(Cli cli, String profile) {
        String said = cli.run("demo", "--profile", profile, "--cards", "1").ok().out();
        return said.replaceAll("(?s).*--uid (\\w+).*", "$1");
    }

    @Test
    void aDemoCardPassesItsTestWithADemoLaneSam() {
        Cli cli = new Cli(folder.resolve("home"));
        String card = demo(cli, "artesp");
        String sam = demo(cli, "artesp-sam-lane");

        JsonNode result = cli.run("card", "test", "--uid", card, "--sam", sam, "--json")
                .ok()
                .json();
        assertThat(result.get("passed").asBoolean()).isTrue();
        assertThat(result.get("steps")).hasSize(5);
        assertThat(cli.run("card", "read", "--uid", card).ok().out()).contains("AMOSTRA0001");
        cli.run("card", "test", "--uid", sam).exits(1);
    }

    @Test
    void theStationsSamIsAttachedWithItsCodeAndThenMakesCards() {
        Cli cli = new Cli(folder.resolve("home"));
        String sam = demo(cli, "artesp-sam-station");
        String code = cli.run("sam", "activation-code", sam).ok().out().strip();

        assertThat(cli.runWithInput("00".repeat(16) + "\n", "sam", "attach", "--uid", sam, "--secret")
                        .exits(3)
                        .err())
                .contains("tries left: 2");
        cli.runWithInput(code + "\n", "sam", "attach", "--uid", sam, "--secret").ok();
        cli.run("profile", "set", "artesp-exempt", "station-sam=true").ok();
        String card = demo(cli, "artesp-exempt");

        assertThat(cli.run("sam", "list").ok().out()).contains(sam, "artesp-sam-station");
        assertThat(cli.run("card", "test", "--uid", card).ok().out()).contains("valid until 2099-12-31");
    }
}
