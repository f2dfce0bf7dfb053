package org.cardwright.station.kept;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.cardwright.engine.home.Home;

/** A home's files exactly as they lie, which a backup is not. */
final class HomeZip {
    private HomeZip() {}

    static void pack(Path home, Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file));
                Stream<Path> tree = Files.walk(home)) {
            for (Path path : tree.filter(Files::isRegularFile).sorted().toList()) {
                byte[] content = Files.readAllBytes(path);
                assertThat(new String(content, StandardCharsets.ISO_8859_1)
                                .contains(home.getParent().toString()))
                        .as("%s names a path of this machine", path)
                        .isFalse();
                zip.putNextEntry(new ZipEntry(home.relativize(path).toString()));
                zip.write(content);
            }
        }
    }

    static Home unpack(Path file, Path home) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                Path path = home.resolve(entry.getName());
                Files.createDirectories(path.getParent());
                Files.copy(zip.getInputStream(entry), path);
            }
        }
        return Home.at(home);
    }
}
