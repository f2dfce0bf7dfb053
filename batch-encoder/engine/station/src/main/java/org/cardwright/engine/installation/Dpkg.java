package org.cardwright.engine.installation;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Debian's package tools. */
final class Dpkg {
    private static final Logger LOG = LoggerFactory.getLogger(Dpkg.class);
    private static final String PKEXEC = "/usr/bin/pkexec";

    private Dpkg() {}

    static Optional<String> nameAndVersion(Path file) {
        return ask(List.of("/usr/bin/dpkg-deb", "--show", "--showformat=${Package} ${Version}", file.toString()));
    }

    static Optional<String> installedVersion(String name) {
        return ask(List.of("/usr/bin/dpkg-query", "--show", "--showformat=${Version}", name));
    }

    /** Whether this process is root's, or can have the desktop ask for root's rights. */
    static boolean canInstall() {
        return isRoot() || Files.isExecutable(Path.of(PKEXEC));
    }

    static boolean install(Path file) {
        List<String> command = new ArrayList<>(isRoot() ? List.of() : List.of(PKEXEC));
        command.addAll(List.of("/usr/bin/apt-get", "install", "--yes", "--no-remove", "--no-install-recommends"));
        command.addAll(List.of("-o", "Dpkg::Options::=--force-confold", file.toString()));
        return run(new ProcessBuilder(command).redirectErrorStream(true)).isPresent();
    }

    private static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }

    private static Optional<String> ask(List<String> command) {
        return run(new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD));
    }

    /** What the tool printed, unless it failed or is not there. */
    private static Optional<String> run(ProcessBuilder command) {
        try {
            Process tool = command.start();
            tool.getOutputStream().close();
            String output = new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (tool.onExit().join().exitValue() == 0) {
                return Optional.of(output);
            }
            LOG.warn("{} failed: {}", command.command(), output);
        } catch (IOException e) {
            LOG.warn("{} could not be run: {}", command.command(), e.getMessage());
        }
        return Optional.empty();
    }
}
