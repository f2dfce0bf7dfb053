import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** The part of the building JDK that Cardwright needs. It has no compiler, debugger agent or attach tool. */
final class JavaRuntime {
    private static final String MODULES = String.join(
            ",",
            "java.compiler",
            "java.desktop",
            "java.instrument",
            "java.logging",
            "java.management.rmi",
            "java.naming",
            "java.net.http",
            "java.scripting",
            "java.security.jgss",
            "java.security.sasl",
            "java.smartcardio",
            "java.sql",
            "java.xml.crypto",
            "jdk.charsets",
            "jdk.crypto.cryptoki",
            "jdk.crypto.ec",
            "jdk.httpserver",
            "jdk.jfr",
            "jdk.localedata",
            "jdk.management",
            "jdk.net",
            "jdk.unsupported");

    private final Path folder;

    private JavaRuntime(Path folder) {
        this.folder = folder;
    }

    static JavaRuntime link(Path folder) throws IOException, InterruptedException {
        ToolProvider jlink = ToolProvider.findFirst("jlink").orElseThrow(() -> new IOException("This JDK lacks jlink"));
        int exit = jlink.run(
                System.out,
                System.err,
                "--add-modules=" + MODULES,
                "--include-locales=en,es,pt",
                "--no-header-files",
                "--no-man-pages",
                "--output=" + folder);
        if (exit != 0) {
            throw new IOException("jlink failed");
        }
        JavaRuntime runtime = new JavaRuntime(folder);
        runtime.java("-Xshare:dump");
        return runtime;
    }

    /** Runs a demo, and writes the names of the classes that it loads to {@code classes.list}. */
    void listStartUpClasses(Path app) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory("cardwright-assembler");
        try {
            Path loaded = scratch.resolve("loaded");
            java(
                    "@" + app.resolve("jvm.options"),
                    "-XX:DumpLoadedClassList=" + loaded,
                    "-jar",
                    app.resolve("cardwright.jar").toString(),
                    "--home=" + scratch.resolve("home"),
                    "demo",
                    "--cards=2");
            // Threads load classes in any order, and lines that carry no id do not depend on it.
            Files.write(
                    app.resolve("classes.list"),
                    Files.readAllLines(loaded).stream()
                            .filter(line -> !line.startsWith("#") && !line.contains(" source: "))
                            .map(line -> line.replaceFirst(" id: \\d+$", ""))
                            .distinct()
                            .sorted(Comparator.comparing((String line) -> line.startsWith("@"))
                                    .thenComparing(Comparator.naturalOrder()))
                            .toList());
        } finally {
            try (Stream<Path> tree = Files.walk(scratch)) {
                for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    private void java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, folder.resolve("bin/java").toString());
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        byte[] output = process.getInputStream().readAllBytes();
        if (process.waitFor() != 0) {
            System.err.writeBytes(output);
            throw new IOException("This failed: " + command);
        }
    }
}
