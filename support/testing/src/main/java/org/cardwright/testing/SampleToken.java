package org.cardwright.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A real token of some make, for a test.
 *
 * @param arguments for C_Initialize, where the library needs them
 */
public record SampleToken(Path library, @Nullable String arguments, String label, String pin, Runnable removal)
        implements AutoCloseable {
    private static final String NSS_PIN = "Sample-pin-1234";

    /** The client reads its address once in a process, so there is one server at a time. */
    private static final Path SOCKET = Programs.newFolder("p11-kit").resolve("socket");

    static SampleToken softHsm(Path library) {
        SoftHsm token = SoftHsm.create();
        return new SampleToken(library, null, token.label(), SoftHsm.PIN, token::close);
    }

    static SampleToken nss(boolean fips) {
        Path folder = Programs.newFolder("nss");
        Path pin = Programs.write(folder.resolve("pin"), NSS_PIN + "\n");
        Programs.run(List.of("certutil", "-N", "-d", "sql:" + folder, "-f", pin.toString()));
        return new SampleToken(
                fips ? Programs.compile("nss-fips.c", "nss-fips", List.of()) : Programs.library("libsoftokn3.so"),
                "configdir='sql:" + folder + "' dbTokenDescription='sample-nss' FIPSTokenDescription='sample-nss'",
                "sample-nss",
                NSS_PIN,
                () -> {});
    }

    /** SoftHSM2 in another process, behind p11-kit's RPC on a Unix socket, as a network HSM would be. */
    static SampleToken remote() {
        SoftHsm token = SoftHsm.create();

        Process server = Programs.start(List.of(
                "/usr/libexec/p11-kit/p11-kit-server",
                "-f",
                "-n",
                SOCKET.toString(),
                "--provider",
                SoftHsm.library().toString(),
                "pkcs11:token=" + token.label()));
        while (server.isAlive() && !Files.exists(SOCKET)) {
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        Programs.setVariable("P11_KIT_SERVER_ADDRESS", "unix:path=" + SOCKET);
        return new SampleToken(Programs.library("pkcs11/p11-kit-client.so"), null, token.label(), SoftHsm.PIN, () -> {
            server.descendants().forEach(ProcessHandle::destroyForcibly);
            server.destroyForcibly().onExit().join();
            Programs.delete(SOCKET);
            token.close();
        });
    }

    @Override
    public void close() {
        removal.run();
    }
}
