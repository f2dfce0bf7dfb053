package org.cardwright.station.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** At a real terminal, which util-linux's {@code script} makes. */
class TtyKeyboardTest {
    @TempDir
    private Path folder;

    @Test
    void aPasswordIsAskedForAndHiddenAlthoughTheResultsGoToAFile() throws Exception {
        Path screen = folder.resolve("screen");
        Path results = folder.resolve("results");
        String program = new Cli(folder.resolve("home"))
                        .process(screen, "init", "--production", "--administrator", "one", "--officer", "two")
                        .command()
                        .stream()
                        .map(word -> "'" + word + "'")
                        .collect(Collectors.joining(" "));
        Process terminal = new ProcessBuilder(
                        "script",
                        "--quiet",
                        "--return",
                        "--command",
                        program + " >'" + results + "'; stty -a",
                        "/dev/null")
                .redirectErrorStream(true)
                .redirectOutput(screen.toFile())
                .start();
        try (PrintStream keys = new PrintStream(terminal.getOutputStream(), true, StandardCharsets.UTF_8)) {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> Files.readString(screen).contains("New password of one: "));
            keys.println("first sample words");
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> Files.readString(screen).contains("Once more: "));
            keys.println("other sample words");
            assertThat(terminal.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            terminal.destroyForcibly();
        }

        assertThat(screen)
                .content()
                .contains("The two entries differ", " echo ")
                .doesNotContain("sample words");
        assertThat(results).isEmptyFile();
    }
}
