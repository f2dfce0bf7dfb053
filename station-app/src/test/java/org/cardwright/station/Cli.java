package org.cardwright.station;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.common.Json;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.Terminal;

/** Runs the command line on one home: in this process, or as a process of its own. */
public final class Cli {
    /** How a command ended. */
    public record Result(int exit, String out, String err) {
        /** Asserts the exit code, and that no stack trace was shown. */
        public Result exits(int expected) {
            assertThat(exit).as("exit code, after:%n%s%s", out, err).isEqualTo(expected);
            assertThat(out + err).doesNotContain("\tat ", "internal fault");
            return this;
        }

        public Result ok() {
            return exits(0);
        }

        public JsonNode json() {
            try {
                return Json.MAPPER.readTree(out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private final Path home;

    public Cli(Path home) {
        this.home = home;
    }

    public Path home() {
        return home;
    }

    public Result run(Object... arguments) {
        return runWithInput("", arguments);
    }

    public Result runWithInput(String input, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, err);
        int exit = Cardwright.run(new Invocation(terminal), words(arguments).toArray(String[]::new));
        return new Result(exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** A process to start, whose output and errors are appended to the log. */
    public ProcessBuilder process(Path log, Object... arguments) {
        return java(Main.class, words(arguments))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    }

    /** A process that runs this class, on the tests' class path. */
    public static ProcessBuilder java(Class<?> main, List<?> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        arguments.forEach(argument -> command.add(argument.toString()));
        return new ProcessBuilder(command);
    }

    private List<String> words(Object... arguments) {
        return Stream.concat(Stream.of("--home", home), Arrays.stream(arguments))
                .map(String::valueOf)
                .toList();
    }
}
