package org.cardwright.testing;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The real pcscd with virtual readers (Debian's pcscd and vsmartcard-vpcd). It runs in user, mount and network
 * namespaces of its own, so it shares no socket, file or USB reader with a system pcscd or another run, and the ports
 * that its driver opens on every interface are out of anyone's reach.
 */
public final class Pcscd implements AutoCloseable {
    /** The variable by which a client finds this service. libpcsclite reads it once in a process. */
    public static final String SOCKET_VARIABLE = "PCSCLITE_CSOCK_NAME";

    private static final Path DRIVER = Path.of("/usr/lib/pcsc/drivers/serial/libifdvpcd.so");
    private static final int FIRST_PORT = 35963;
    private static final int SLOTS = 2;
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    // vpcd sends length and payload apart, so a delayed acknowledgment would cost 40 ms an exchange. The daemon's paths
    // are compiled in, so its own folder is mounted over them. Newer builds ask polkit by default.
    private static final String LAUNCH = """
            set -e
            PATH="$PATH:/usr/sbin:/sbin"
            ip link set lo up
            ip route change local 127.0.0.1 dev lo table local quickack 1
            mount -t tmpfs none /run
            mkdir /run/pcscd
            mount --bind "$1/run" /run/pcscd
            if [ -d /dev/bus/usb ]; then mount -t tmpfs none /dev/bus/usb; fi
            exec pcscd --foreground --info --config "$1/conf" $(pcscd --help | grep -o -e --disable-polkit)
            """;

    private final Path folder;
    private final Path log;
    private final int readers;
    private final Map<Integer, Integer> cardPorts = new HashMap<>();
    private final Map<Integer, List<Process>> bridges = new HashMap<>();
    private @Nullable Process daemon;

    /** The one socket that this process knows. It is a link, so that it can lead to one service after another. */
    private static final class OwnSocket {
        static final Path LINK = make();

        private static Path make() {
            try {
                Path folder = Files.createTempDirectory("pcsc");
                Path link = folder.resolve("pcscd.comm");
                folder.toFile().deleteOnExit();
                link.toFile().deleteOnExit();
                return link;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Keeps this process away from the machine's own service. Call it before the process first looks for a reader. */
    public static void keepFromSystemService() {
        // Java cannot change its own environment, and libpcsclite looks nowhere else.
        Function.getFunction(Platform.C_LIBRARY_NAME, "setenv")
                .invokeInt(new Object[] {SOCKET_VARIABLE, OwnSocket.LINK.toString(), 1});
    }

    /** Leads this process to this service, unless it has looked for a reader before {@link #keepFromSystemService}. */
    public void serveThisProcess() throws IOException {
        keepFromSystemService();
        Files.deleteIfExists(OwnSocket.LINK);
        Files.createSymbolicLink(OwnSocket.LINK, socket());
    }

    /** Prepares readers numbered from 0, in an empty folder with a short path. Nothing runs until {@link #start}. */
    public Pcscd(Path folder, int readers) throws IOException {
        this.folder = folder;
        this.log = folder.resolve("pcscd.log");
        this.readers = readers;
        Files.createDirectories(folder.resolve("run"));
        Files.createDirectories(folder.resolve("conf"));
        for (int reader = 0; reader < readers; reader++) {
            // The driver keeps its slots in static memory, so each reader needs a copy of its own.
            Files.copy(DRIVER, driver(reader));
        }
    }

    public Path socket() {
        return folder.resolve("run/pcscd.comm");
    }

    /** The name under which PC/SC lists that reader. Each also shows a second slot, which stays empty. */
    public String readerName(int reader) {
        return friendlyName(reader) + " 00 00";
    }

    /** Starts the service with every reader plugged in but those named, and with the cards that lay on them. */
    public void start(Integer... unplugged) throws IOException, InterruptedException {
        List<Integer> plugged = IntStream.range(0, readers)
                .boxed()
                .filter(reader -> !List.of(unplugged).contains(reader))
                .toList();
        Files.write(
                folder.resolve("conf/readers"),
                plugged.stream()
                        .map(reader -> "FRIENDLYNAME \"%s\"%nDEVICENAME /dev/null:%d%nLIBPATH %s%n"
                                .formatted(friendlyName(reader), port(reader), driver(reader)))
                        .toList());
        daemon = new ProcessBuilder(
                        "unshare", "--map-root-user", "--mount", "--net", "sh", "-c", LAUNCH, "sh", folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await(() -> logged("daemon ready") > 0);
        for (int reader : plugged) {
            Integer cardPort = cardPorts.get(reader);
            if (cardPort != null) {
                insert(reader, cardPort);
            }
        }
    }

    /** Kills the service, as a crash would. */
    public void stop() throws IOException {
        if (daemon != null) {
            kill(daemon);
            daemon = null;
        }
        bridges.values().forEach(bridge -> bridge.forEach(Pcscd::kill));
        bridges.clear();
        Files.deleteIfExists(socket());
        Files.deleteIfExists(folder.resolve("run/pcscd.pid"));
    }

    /**
     * Lays on the reader the card that is served in vpcd framing at that loopback port, as {@code sim serve} does, and
     * returns once the service has seen it.
     */
    public void insert(int reader, int cardPort) throws IOException, InterruptedException {
        long seen = logged("Card ATR:");
        String cable = folder.resolve("card" + reader).toString();
        String namespaces = Long.toString(
                Objects.requireNonNull(daemon, "pcscd is not running").pid());
        cardPorts.put(reader, cardPort);
        Files.deleteIfExists(Path.of(cable));
        // A Unix socket crosses network namespaces: one socat stands on each side of it.
        bridges.put(
                reader,
                List.of(
                        launch("socat", "UNIX-LISTEN:" + cable, "TCP:127.0.0.1:" + cardPort + ",nodelay"),
                        launch(
                                "nsenter",
                                "--target",
                                namespaces,
                                "--user",
                                "--net",
                                "--preserve-credentials",
                                "socat",
                                "UNIX-CONNECT:" + cable + ",retry=3000,interval=0.02",
                                "TCP:127.0.0.1:" + port(reader) + ",nodelay")));
        await(() -> logged("Card ATR:") > seen);
    }

    /** Takes the card away, if there is one, and returns once the service has seen that. */
    public void remove(int reader) throws IOException, InterruptedException {
        cardPorts.remove(reader);
        List<Process> bridge = bridges.remove(reader);
        if (bridge != null) {
            String name = readerName(reader);
            bridge.forEach(Pcscd::kill);
            await(() -> text().lastIndexOf("Removed From " + name) > text().lastIndexOf("inserted into " + name));
        }
    }

    private Process launch(String... command) throws IOException {
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("socat.log").toFile()))
                .start();
    }

    private void await(BooleanSupplier condition) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (!condition.getAsBoolean()) {
            if (Objects.requireNonNull(daemon).waitFor(20, TimeUnit.MILLISECONDS) || deadline - System.nanoTime() < 0) {
                throw new IOException("pcscd, which needs user namespaces here, ended or did not respond: " + text());
            }
        }
    }

    private long logged(String event) {
        return text().lines().filter(line -> line.contains(event)).count();
    }

    private String text() {
        try {
            return Files.readString(log, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void kill(Process process) {
        process.destroyForcibly().onExit().join();
    }

    private static String friendlyName(int reader) {
        return "Virtual " + (char) ('A' + reader);
    }

    private static int port(int reader) {
        return FIRST_PORT + SLOTS * reader;
    }

    private Path driver(int reader) {
        return folder.resolve("vpcd" + reader + ".so");
    }

    @Override
    public void close() throws IOException {
        stop();
    }
}
