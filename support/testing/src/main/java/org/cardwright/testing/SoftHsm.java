package org.cardwright.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A real SoftHSM2 token for one test. The library reads {@code SOFTHSM2_CONF} from the environment, so this sets it in
 * the running process, to a folder that no other process shares unless it is given {@link #environment()}.
 */
public final class SoftHsm implements AutoCloseable {
    public static final String PIN = "sample-pin";
    public static final String OFFICER_PIN = "sample-officer-pin";

    private static final String VARIABLE = "SOFTHSM2_CONF";
    private static final Path LIBRARY = Path.of("/usr/lib/softhsm/libsofthsm2.so");
    private static final Path ROOT = makeRoot();
    private static final Path TOKENS = ROOT.resolve("tokens");
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final String label;
    private Path folder;

    private SoftHsm(String label) {
        this.label = label;
        this.folder = initialise(label);
    }

    /** An empty token with a label of its own. */
    public static SoftHsm create() {
        return new SoftHsm("sample-token-" + COUNT.incrementAndGet());
    }

    public static Path library() {
        return LIBRARY;
    }

    /** What a child process needs to see the tokens. */
    public static Map<String, String> environment() {
        return Map.of(VARIABLE, ROOT.resolve("softhsm2.conf").toString());
    }

    public String label() {
        return label;
    }

    /** Another empty token with the same label and PIN, and its own serial. */
    public SoftHsm lookalike() {
        return new SoftHsm(label);
    }

    /** Takes the token away, as if unplugged. */
    public void remove() {
        moveTo(ROOT);
    }

    public void putBack() {
        moveTo(TOKENS);
    }

    /** Replaces the token with an empty one of the same label. */
    public void wipe() {
        close();
        folder = initialise(label);
    }

    /** Runs OpenSC's {@code pkcs11-tool}, logged in to this token, and returns what it prints. */
    public String pkcs11Tool(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                "pkcs11-tool", "--module", LIBRARY.toString(), "--token-label", label, "--login", "--pin", PIN));
        command.addAll(List.of(arguments));
        return Programs.run(command);
    }

    @Override
    public void close() {
        remove();
        Programs.delete(folder);
    }

    private void moveTo(Path parent) {
        try {
            folder = Files.move(folder, parent.resolve(folder.getFileName()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static synchronized Path initialise(String label) {
        Set<Path> before = tokenFolders();
        Programs.run(List.of(
                "softhsm2-util", "--init-token", "--free", "--label", label, "--pin", PIN, "--so-pin", OFFICER_PIN));
        return tokenFolders().stream()
                .filter(each -> !before.contains(each))
                .findFirst()
                .orElseThrow();
    }

    private static Set<Path> tokenFolders() {
        try (Stream<Path> folders = Files.list(TOKENS)) {
            return folders.collect(Collectors.toSet());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path makeRoot() {
        Path root = Programs.newFolder("softhsm");
        try {
            Files.createDirectory(root.resolve("tokens"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Path configuration = Programs.write(
                root.resolve("softhsm2.conf"),
                "directories.tokendir = " + root.resolve("tokens") + "\nlog.level = ERROR\n");
        Programs.setVariable(VARIABLE, configuration.toString());
        return root;
    }
}
