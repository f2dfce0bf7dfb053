package org.cardwright.testing;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs and builds the native parts of the test tokens, in a folder that goes when the process ends. */
final class Programs {
    private static final Path ROOT = makeRoot();
    private static final Map<String, Path> COMPILED = new HashMap<>();

    private Programs() {}

    /** Returns what the program prints, and throws if it fails. */
    static String run(List<String> command) {
        try {
            Process process = builder(command).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command.get(0) + " failed: " + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Process start(List<String> command) {
        try {
            return builder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A shared library, from a C file among this package's resources. */
    static synchronized Path compile(String source, String name, List<String> macros) {
        return COMPILED.computeIfAbsent(name, unused -> {
            Path library = ROOT.resolve("lib" + name + ".so");
            List<String> command = new ArrayList<>(List.of("gcc", "-shared", "-fPIC", "-I/usr/include/p11-kit-1"));
            macros.forEach(macro -> command.add("-D" + macro));
            command.addAll(List.of("-o", library.toString(), resource(source).toString()));
            run(command);
            return library;
        });
    }

    /** A file in Debian's folder for this architecture's libraries. */
    static Path library(String name) {
        return Path.of("/usr/lib", run(List.of("gcc", "-print-multiarch")).strip(), name);
    }

    static Path resource(String name) {
        try (InputStream in = Objects.requireNonNull(Programs.class.getResourceAsStream(name))) {
            return write(ROOT.resolve(name), new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path newFolder(String prefix) {
        try {
            return Files.createTempDirectory(ROOT, prefix);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In the running process, for a native library to read. */
    static void setVariable(String name, String value) {
        Function.getFunction(Platform.C_LIBRARY_NAME, "setenv").invokeInt(new Object[] {name, value, 1});
    }

    static void delete(Path tree) {
        try (Stream<Path> paths = Files.walk(tree)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ProcessBuilder builder(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().putAll(SoftHsm.environment());
        return builder;
    }

    private static Path makeRoot() {
        try {
            Path root = Files.createTempDirectory("tokens");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(root)));
            return root;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
