package org.cardwright.ceremony.record;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Names the running software: the SHA-256 of the sorted, lower-case SHA-256 values of its jars, one on each line. Run
 * from class folders, it takes in each of their files.
 */
public final class SoftwareDigest {
    private static @Nullable Bytes digest;

    private SoftwareDigest() {}

    public static synchronized Bytes get() {
        if (digest == null) {
            try {
                List<String> lines = new ArrayList<>();
                for (Path file : files()) {
                    lines.add(HexFormat.of().formatHex(hash(file)) + "\n");
                }
                Collections.sort(lines);
                digest = Transcript.hash(String.join("", lines));
            } catch (IOException | URISyntaxException e) {
                throw new IllegalStateException("Cannot read the program's own files", e);
            }
        }
        return digest;
    }

    private static Set<Path> files() throws IOException, URISyntaxException {
        Set<Path> files = new HashSet<>();
        for (String marker : List.of("META-INF/MANIFEST.MF", "org/cardwright")) {
            for (URL url :
                    Collections.list(SoftwareDigest.class.getClassLoader().getResources(marker))) {
                if (url.openConnection() instanceof JarURLConnection jar) {
                    files.add(Path.of(jar.getJarFileURL().toURI()));
                } else if (url.getProtocol().equals("file")) {
                    try (Stream<Path> tree = Files.walk(Path.of(url.toURI()))) {
                        tree.filter(Files::isRegularFile).forEach(files::add);
                    }
                }
            }
        }
        return files;
    }

    private static byte[] hash(Path file) throws IOException {
        MessageDigest sha = Bytes.sha256();
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), sha)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return sha.digest();
    }
}
