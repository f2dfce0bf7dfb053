package org.cardwright.station.cli.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Makes and signs packages with the tools that a real supplier uses: dpkg-deb, tar and OpenSSL. */
public final class SampleSupplier {
    public static final String NEWER = "999.0.0";

    private final Path folder;
    private final String name;

    public SampleSupplier(Path folder, String name) {
        this(folder, name, "-algorithm EC -pkeyopt ec_paramgen_curve:P-256");
    }

    SampleSupplier(Path folder, String name, String keyOptions) {
        this.folder = folder;
        this.name = name;
        shell("openssl genpkey %1$s -out %2$s.key && openssl pkey -in %2$s.key -pubout -out %2$s.pem"
                .formatted(keyOptions, name));
    }

    public Path publicKey() {
        return folder.resolve(name + ".pem");
    }

    String fingerprint() {
        return shell("openssl pkey -in %s.key -pubout -outform DER | sha256sum".formatted(name))
                .substring(0, 64);
    }

    public Path debian(String packageName, String version) {
        String file = packageName + "_" + version + ".deb";
        shell(
                "mkdir -p -m 755 tree/DEBIAN && printf 'Package: %s\\nVersion: %s\\nArchitecture: all\\n' >tree/DEBIAN/control"
                        .formatted(packageName, version));
        shell("dpkg-deb --build tree " + file);
        return sign(file);
    }

    Path portable(String version) {
        shell("mkdir cardwright-%1$s && tar -czf portable.tar.gz cardwright-%1$s".formatted(version));
        return sign("portable.tar.gz");
    }

    Path sign(String file) {
        shell("openssl dgst -sha256 -sign %1$s.key -out %2$s.sig %2$s".formatted(name, file));
        return folder.resolve(file);
    }

    private String shell(String command) {
        try {
            Process shell = new ProcessBuilder("sh", "-c", command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(shell.onExit().join().exitValue()).as(output).isZero();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
