package org.cardwright.station.manual;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.cardwright.station.Cli;
import org.cardwright.testing.Pcscd;

/** A reader's computer: a folder that is also their {@code HOME}, SoftHSM2, two card readers and the program. */
final class Computer implements AutoCloseable {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");

    /** Java's optimizing compiler halves the time of a password's hash, and elsewhere costs more than it saves. */
    private static final String COMPILER = """
            [{match: "org/bouncycastle/crypto/generators/Argon2*.*", c2: {Exclude: false}},
             {match: "*.*", c2: {Exclude: true}}]""";

    final Readers readers;
    final People people = new People();

    private final Path desk;
    private final Map<String, String> environment;
    private final Process program;
    private final PrintStream toProgram;
    private final List<Run> runs = new CopyOnWriteArrayList<>();

    Computer(Path folder) throws IOException, InterruptedException {
        desk = Files.createDirectory(folder.resolve("desk"));
        Path tokens = Files.createDirectory(desk.resolve("tokens"));
        Path softHsm = Files.writeString(
                folder.resolve("softhsm2.conf"), "directories.tokendir = " + tokens + "\nlog.level = ERROR\n");
        readers = new Readers(folder.resolve("pcscd"));
        environment = Map.of(
                "HOME",
                desk.toString(),
                "SOFTHSM2_CONF",
                softHsm.toString(),
                Pcscd.SOCKET_VARIABLE,
                readers.socket().toString());
        ProcessBuilder java = onDesk(Cli.java(WarmProgram.class, List.of()));
        java.command().remove("-XX:TieredStopAtLevel=1");
        java.command()
                .addAll(
                        1,
                        List.of(
                                "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")),
                                "-Xms256m",
                                "-XX:+UnlockDiagnosticVMOptions",
                                "-XX:-DisplayVMOutput",
                                "-XX:CompilerDirectivesFile="
                                        + Files.writeString(folder.resolve("compiler.json"), COMPILER)));
        program = java.redirectError(folder.resolve("program.log").toFile()).start();
        toProgram = new PrintStream(program.getOutputStream(), true, StandardCharsets.UTF_8);
        new Thread(() -> Signal.receive(
                        program.getInputStream(),
                        signal -> runs.get(signal.run()).hear(signal)))
                .start();
    }

    Path file(String name) {
        return desk.resolve(name);
    }

    /** Starts the program with these arguments, which a shell would split the same way. */
    Run start(String arguments) {
        List<String> words = WORD.matcher(arguments)
                .results()
                .map(word -> Objects.requireNonNullElse(word.group(1), word.group(2)))
                .toList();
        int number = runs.size();
        runs.add(new Run(number, toProgram, people));
        new Signal(number, Signal.Kind.START, words).send(toProgram);
        return runs.get(number);
    }

    Cli.Result shell(String command) throws IOException, InterruptedException {
        Process shell = onDesk(new ProcessBuilder("bash", "-o", "pipefail", "-c", command))
                .redirectErrorStream(true)
                .start();
        shell.getOutputStream().close();
        String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Cli.Result(shell.waitFor(), output, "");
    }

    /** Keeps a copy of all its files and tokens. */
    void saveAs(String name) throws IOException, InterruptedException {
        shell("cp -a . ../%s".formatted(name)).ok();
    }

    /** Ends all that runs, and leaves no card, token or file. */
    void wipe() throws IOException, InterruptedException {
        readers.clear();
        for (Run run : runs) {
            run.interrupt();
        }
        shell("find . -mindepth 1 -delete && mkdir tokens").ok();
    }

    void load(String name) throws IOException, InterruptedException {
        shell("cp -a ../%s/. .".formatted(name)).ok();
    }

    private ProcessBuilder onDesk(ProcessBuilder builder) {
        builder.environment().keySet().removeIf(name -> name.startsWith("CARDWRIGHT_"));
        builder.environment().putAll(environment);
        return builder.directory(desk.toFile());
    }

    @Override
    public void close() throws IOException {
        program.destroyForcibly().onExit().join();
        readers.close();
    }
}
