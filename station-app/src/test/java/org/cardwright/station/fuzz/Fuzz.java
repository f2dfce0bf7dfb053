package org.cardwright.station.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cardwright.common.Refusal;
import org.cardwright.station.Cli;

/** Runs Jazzer on each target in turn, in a process of its own. {@code ./fuzz} starts it. */
public final class Fuzz {
    private static final int DEFAULT_SECONDS = 90;
    private static final int SECONDS_FOR_ONE_INPUT = 30;
    private static final int FINDINGS_IN_ONE_RUN = 20;

    /** By name. Each is given an empty folder to work in. */
    static final Map<String, Function<Path, Target>> TARGETS = new TreeMap<>(Map.<String, Function<Path, Target>>of(
            "orders",
            OrderTarget::new,
            "profiles",
            folder -> new ProfileTarget(),
            "key-blocks",
            folder -> new KeyBlockTarget(),
            "shares",
            folder -> new ShareTarget(),
            "messages",
            MessageTarget::new,
            "card-answers",
            CardAnswerTarget::new));

    private static Target target;

    private Fuzz() {}

    /** The arguments: the folder for inputs and findings, then the seconds for each target, then targets' names. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> names =
                arguments.length > 2 ? List.of(arguments).subList(2, arguments.length) : List.copyOf(TARGETS.keySet());
        if ((arguments.length > 1 && !arguments[1].matches("[1-9]\\d{0,5}"))
                || !TARGETS.keySet().containsAll(names)) {
            System.err.println("usage: ./fuzz [SECONDS [TARGET...]], where the targets are " + TARGETS.keySet());
            System.exit(2);
        }
        int seconds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : DEFAULT_SECONDS;
        boolean clean = true;
        for (String name : names) {
            clean &= run(name, Path.of(arguments[0], name).toAbsolutePath(), seconds);
        }
        System.exit(clean ? 0 : 1);
    }

    private static boolean run(String name, Path folder, int seconds) throws IOException, InterruptedException {
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        Path run = Files.createTempDirectory(folder, "run-");
        Path findings = Files.createDirectory(run.resolve("findings"));
        Path log = run.resolve("jazzer.log");
        int exit = Cli.java(
                        Jazzer.class,
                        List.of(
                                "--target_class=" + Fuzz.class.getName(),
                                "--instrumentation_includes=org.cardwright.**",
                                "--instrumentation_excludes=org.cardwright.simulator.**:org.cardwright.station.**",
                                "--custom_hook_includes=org.cardwright.**",
                                "--keep_going=" + FINDINGS_IN_ONE_RUN,
                                "--target_args=" + name,
                                "--reproducer_path=" + run,
                                "-artifact_prefix=" + findings + "/",
                                "-timeout=" + SECONDS_FOR_ONE_INPUT,
                                "-max_total_time=" + seconds,
                                corpus))
                .directory(run.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        try (Stream<Path> found = Files.list(findings);
                Stream<String> lines = Files.lines(log, StandardCharsets.ISO_8859_1)) {
            long count = found.count();
            System.out.printf(
                    "%s: %d findings. %s. See %s%n",
                    name,
                    count,
                    lines.filter(line -> line.startsWith("Done ")).findFirst().orElse("Jazzer ended early"),
                    run);
            return exit == 0 && count == 0;
        }
    }

    /** Called by Jazzer, in the run's folder. The samples are made here, because some hold this target's own ids. */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        Path run = Path.of("").toAbsolutePath();
        target = TARGETS.get(arguments[0]).apply(run);
        List<byte[]> samples = target.samples();
        for (int at = 0; at < samples.size(); at++) {
            Files.write(run.resolveSibling("corpus").resolve("sample-" + at), samples.get(at));
            fuzzerTestOneInput(samples.get(at));
        }
    }

    /** Called by Jazzer. A refusal must be one that can be shown. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        try {
            target.accepts(input);
        } catch (Refusal refusal) {
            assertThat(refusal.message().toString()).isNotBlank();
        }
    }
}
