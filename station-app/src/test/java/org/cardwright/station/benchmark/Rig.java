package org.cardwright.station.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.common.Json;
import org.cardwright.common.Progress;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.testing.Project;
import org.cardwright.testing.SoftHsm;

/** A rehearsal home with its keys in SoftHSM2, driven through the launcher as a user would. */
final class Rig implements AutoCloseable {
    private final SoftHsm token = SoftHsm.create();
    private final Path folder = Files.createTempDirectory("cardwright-benchmark-");

    Rig() throws IOException, InterruptedException {
        run("init", "--rehearsal", "--pkcs11", SoftHsm.library(), "--token", token.label());
    }

    Path home() {
        return folder.resolve("home");
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    ProcessBuilder process(Object... arguments) {
        List<String> command = Stream.concat(
                        Stream.of(Project.root().resolve("cardwright"), "--home", home()), Arrays.stream(arguments))
                .map(String::valueOf)
                .toList();
        ProcessBuilder process =
                new ProcessBuilder(command).redirectError(file("errors").toFile());
        process.environment().putAll(SoftHsm.environment());
        process.environment().put("CARDWRIGHT_PIN", SoftHsm.PIN);
        process.environment().merge("CARDWRIGHT_JAVA_OPTS", "-Xmx512m", (given, heap) -> given + " " + heap);
        return process;
    }

    /** Returns the file that holds its output. */
    Path run(Object... arguments) throws IOException, InterruptedException {
        if (process(arguments).redirectOutput(file("output").toFile()).start().waitFor() != 0) {
            throw new IllegalStateException(
                    Arrays.toString(arguments) + " failed: " + Files.readString(file("errors")));
        }
        return file("output");
    }

    double secondsFor(Object... arguments) throws IOException, InterruptedException {
        long start = System.nanoTime();
        run(arguments);
        return (System.nanoTime() - start) / 1e9;
    }

    JsonNode demo(String profile, int cards, int readers, String timing) throws IOException, InterruptedException {
        return Json.MAPPER.readTree(
                run("demo", "--json", "--profile", profile, "--cards", cards, "--readers", readers, "--timing", timing)
                        .toFile());
    }

    Station open() {
        Station station = Station.open(Home.at(home()), Progress.NONE);
        station.unlock(SoftHsm.PIN.toCharArray());
        return station;
    }

    @Override
    public void close() throws IOException {
        token.close();
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
