package org.cardwright.station.cli.sam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamCommandsTest {
    private static final String SAM = "C1000001";
    private static final Pattern SERVICE = Pattern.compile("Ceiling service on (\\S+)");

    @TempDir
    private Path folder;

    private Cli cli;

    @BeforeEach
    void name() {
        cli = new Cli(folder.resolve("home"));
    }

    @ParameterizedTest
    @CsvSource({"quito, SAM-CPX", "quito-ticket, SAM-CP"})
    void theDemoMakesCardsThroughASimulatedSamAndSaysThatItIsAStandIn(String profile, String kind) {
        assertThat(cli.run("demo", "--profile", profile, "--cards", 8).ok().out())
                .contains("8 of 8 encoded", "stand-in");

        JsonNode sam = cli.run("sam", "list", "--json").ok().json().get(0).get("content");
        assertThat(sam.get("kind").asText()).isEqualTo(kind);
        assertThat(sam.get("counters")).hasSize(27);
    }

    @Test
    void aServedRegisterTopsUpASamUntilItIsBlocked() throws Exception {
        cli.run("demo", "--profile", "quito-sam-cl", "--cards", 1).ok();
        Path log = folder.resolve("server.log");
        Process server = cli.process(log, "authority", "serve", "--port", 0, "--ceiling-port", 0)
                .start();
        try {
            await().atMost(Duration.ofMinutes(3))
                    .until(() -> SERVICE.matcher(Files.readString(log)).find());
            String service = SERVICE.matcher(Files.readString(log))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            Supplier<Cli.Result> topUp = () -> cli.run("sam", "top-up", "--uid", SAM, "--service", service, "--always");
            topUp.get().exits(1);

            cli.run("authority", "sam", "enable", SAM, "--increase", 250, "--holder", "Tienda de Muestra")
                    .ok();
            assertThat(topUp.get().ok().out()).contains("from 1000 to 1250");
            assertThat(cli.run("sam", "read", "--uid", SAM).ok().out())
                    .contains("SAM-CL", "KIF 07 KVC 79")
                    .containsPattern("\n4 +0 +1250 +1250");

            cli.run("authority", "sam", "enable", SAM, "--increase", 250).ok();
            cli.run("authority", "sam", "block", SAM, "--stolen").ok();
            topUp.get().exits(1);
        } finally {
            server.destroyForcibly().waitFor();
        }

        assertThat(cli.run("authority", "sam", "list").ok().out())
                .containsPattern(SAM + " +stolen +4 +1250 +250 +F3 +Tienda de Muestra");
        assertThat(Files.readString(cli.home().resolve("authority/server-journal/journal.log")))
                .contains("\"unknown\"", "ceiling.raised", "\"stolen\"");
    }

    @Test
    void badInputIsNamed() {
        cli.run("demo", "--profile", "quito", "--cards", 1).ok();

        assertThat(cli.run("authority", "sam", "enable", SAM, "--increase", "many")
                        .exits(2)
                        .err())
                .contains("whole number");
        assertThat(cli.run("authority", "sam", "enable", SAM, "--counter", 27)
                        .exits(2)
                        .err())
                .contains("26");
        assertThat(cli.run("sam", "top-up", "--uid", "C1F00001", "--service", "nowhere")
                        .exits(2)
                        .err())
                .contains("HOST:PORT");
        assertThat(cli.run("sam", "read", "--uid", "00000000CA000001").exits(1).err())
                .contains("not a SAM");
        assertThat(cli.run("sam", "detach", SAM).exits(2).err()).contains("not attached");
        assertThat(cli.runWithInput("xyz\n", "sam", "attach", "--uid", "C1F00001", "--secret")
                        .exits(2)
                        .err())
                .contains("hex")
                .doesNotContain("xyz");
    }

    @Test
    void theSheetIsAPdfForCalypsoProfilesOnly() throws IOException {
        cli.run("init", "--rehearsal").ok();
        Path sheet = folder.resolve("sheet.pdf");

        cli.run("profile", "sheet", "quito", "--out", sheet, "--language", "es").ok();

        assertThat(Files.readString(sheet, StandardCharsets.ISO_8859_1)).startsWith("%PDF");
        assertThat(cli.run("profile", "sheet", "jalisco").exits(2).err()).contains("Calypso");
    }
}
