package org.cardwright.testing;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The real pcscd with virtual readers (Debian's pcscd and vsmartcard-vpcd). It runs in a mount namespace of its own, so
 * it shares no socket, file or USB reader with a system pcscd, and its driver listens nowhere: it only calls ports on
 * loopback that this object holds.
 */
public final class Pcscd implements AutoCloseable {
    /** The variable by which a client finds this service. libpcsclite reads it once in a process. */
    public static final String SOCKET_VARIABLE = "PCSCLITE_CSOCK_NAME";

    private static final Path DRIVER = Path.of("/usr/lib/pcsc/drivers/serial/libifdvpcd.so");
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    // The daemon's paths are compiled in, so its own folder is mounted over them. Newer builds ask polkit by default.
    private static final String LAUNCH = """
            set -e
            PATH="$PATH:/usr/sbin"
            mount -t tmpfs none /run
            mkdir /run/pcscd
            mount --bind "$1/run" /run/pcscd
            if [ -d /dev/bus/usb ]; then mount -t tmpfs none /dev/bus/usb; fi
            exec pcscd --foreground --config "$1/conf" $(pcscd --help | grep -o -e --disable-polkit)
            """;

    private final Path folder;
    private final List<VpcdRelay> relays = new ArrayList<>();
    private @Nullable Process daemon;

    /** Keeps this process, which may go looking for readers, away from the machine's own service. */
    public static void keepFromSystemService() {
        Function.getFunction(Platform.C_LIBRARY_NAME, "setenv")
                .invokeInt(new Object[] {SOCKET_VARIABLE, "/nonexistent/pcscd.comm", 0});
    }

    /** Prepares readers numbered from 0, in an empty folder with a short path. Nothing runs until {@link #start}. */
    public Pcscd(Path folder, int readers) throws IOException {
        this.folder = folder;
        Files.createDirectories(folder.resolve("run"));
        Files.createDirectories(folder.resolve("conf"));
        for (int reader = 0; reader < readers; reader++) {
            relays.add(new VpcdRelay());
            // The driver keeps its slots in static memory, so each reader needs a copy of its own.
            Files.copy(DRIVER, driver(reader));
        }
    }

    public Path socket() {
        return folder.resolve("run/pcscd.comm");
    }

    /** The name under which PC/SC lists that reader. Each also shows a second slot, which stays empty. */
    public String readerName(int reader) {
        return "Virtual " + (char) ('A' + reader) + " 00 00";
    }

    /** Starts the service with every reader plugged in but those named. */
    public void start(Integer... unplugged) throws IOException, InterruptedException {
        StringBuilder readers = new StringBuilder();
        for (int reader = 0; reader < relays.size(); reader++) {
            if (!List.of(unplugged).contains(reader)) {
                readers.append("FRIENDLYNAME \"Virtual %c\"%nDEVICENAME 127.0.0.1:%d%nLIBPATH %s%n%n"
                        .formatted('A' + reader, relays.get(reader).port(), driver(reader)));
            }
        }
        Files.writeString(folder.resolve("conf/readers"), readers);
        Path log = folder.resolve("pcscd.log");
        Process started = new ProcessBuilder(
                        "unshare", "--map-root-user", "--mount", "sh", "-c", LAUNCH, "sh", folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        daemon = started;
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!Files.exists(socket())) {
            if (started.waitFor(20, TimeUnit.MILLISECONDS) || deadline - System.nanoTime() < 0) {
                throw new IOException("pcscd did not start; it needs user namespaces. " + Files.readString(log));
            }
        }
    }

    /** Kills the service, as a crash would. Cards stay on their readers. */
    public void stop() throws IOException {
        if (daemon != null) {
            daemon.destroyForcibly().onExit().join();
            daemon = null;
        }
        Files.deleteIfExists(socket());
        Files.deleteIfExists(folder.resolve("run/pcscd.pid"));
    }

    /** Lays on the reader the card that is served in vpcd framing at that loopback port, as {@code sim serve} does. */
    public void insert(int reader, int cardPort) {
        relays.get(reader).insert(cardPort);
    }

    /** Takes the card away, and returns once the driver has found the reader empty. */
    public void remove(int reader) throws InterruptedException {
        relays.get(reader).remove(PATIENCE);
    }

    private Path driver(int reader) {
        return folder.resolve("vpcd" + reader + ".so");
    }

    @Override
    public void close() throws IOException {
        stop();
        for (VpcdRelay relay : relays) {
            relay.close();
        }
    }
}
