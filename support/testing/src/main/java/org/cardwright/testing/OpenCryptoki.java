package org.cardwright.testing;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** openCryptoki's software token. A machine has only one, so its tests run in a process with namespaces of its own. */
public final class OpenCryptoki {
    private static final String MARK = "cardwright.opencryptoki";
    private static final String LIBRARY = "pkcs11/libopencryptoki.so";
    private static final String LABEL = "sample-opencryptoki";
    private static final String PIN = "12341234";

    private OpenCryptoki() {}

    /** Runs the tests beside a blank token, and returns how many passed. Throws, with their report, if any failed. */
    public static int run(Class<?> tests) {
        List<String> command = new ArrayList<>(List.of("unshare", "--map-root-user", "--mount", "--ipc", "--pid"));
        command.addAll(List.of("--fork", "--kill-child", "--mount-proc", "sh"));
        command.addAll(List.of(
                Programs.resource("opencryptoki.sh").toString(),
                Programs.library(LIBRARY).toString(),
                LABEL,
                PIN));
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Dfile.encoding=UTF-8",
                "-XX:+SuppressFatalErrorMessage",
                "-D" + MARK + "=true",
                "-Dcardwright.root=" + Project.root(),
                "-cp",
                System.getProperty("java.class.path"),
                OpenCryptoki.class.getName(),
                tests.getName()));
        String output = Programs.run(command).strip();
        return Integer.parseInt(output.substring(output.lastIndexOf('\n') + 1));
    }

    public static void main(String[] arguments) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(arguments[0]))
                                .build(),
                        listener);
        TestExecutionSummary summary = listener.getSummary();
        summary.printFailuresTo(new PrintWriter(System.out, true, StandardCharsets.UTF_8), 12);
        System.out.println(summary.getTestsSucceededCount());
        System.exit(summary.getTotalFailureCount() == 0 ? 0 : 1);
    }

    static boolean isHere() {
        return Boolean.getBoolean(MARK);
    }

    static SampleToken token() {
        if (!isHere()) {
            throw new IllegalStateException("Start the test with OpenCryptoki.run");
        }
        return new SampleToken(Programs.library(LIBRARY), null, LABEL, PIN, () -> {});
    }
}
