package org.cardwright.engine.installation;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;

/** The SHA-256 of every file of an installation, in the form that {@code sha256sum --check} reads. */
public final class Manifest {
    static final String FILE = "manifest.sha256";

    private static final Texts TEXTS = Texts.of(Manifest.class);
    private static final Pattern LINE = Pattern.compile("([0-9a-f]{64})  ([^\\\\:\\p{Cc}]+)");
    private static final int MOST_BYTES = 4_000_000;

    private Manifest() {}

    /** For the build, once all else is in the folder. */
    public static void write(Path folder) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (String name : names(folder, folder)) {
            lines.append(digest(folder.resolve(name))).append("  ").append(name).append('\n');
        }
        Files.writeString(folder.resolve(FILE), lines);
    }

    /** Digests by file name. */
    static Map<String, String> read(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        if (!Files.isRegularFile(file) || Files.size(file) == 0 || Files.size(file) > MOST_BYTES) {
            throw TEXTS.notReady("files.manifest", file);
        }
        Map<String, String> digests = new TreeMap<>();
        for (String text : new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                .lines()
                .toList()) {
            Matcher line = LINE.matcher(text);
            if (!line.matches() || !folder.resolve(line.group(2)).normalize().startsWith(folder)) {
                throw TEXTS.notReady("files.manifest", file);
            }
            digests.put(line.group(2), line.group(1));
        }
        return digests;
    }

    /** The files in a part of the folder, named as the manifest names them on every system. */
    static List<String> names(Path folder, Path part) throws IOException {
        try (Stream<Path> tree = Files.walk(part)) {
            return tree.filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
                    .map(path -> folder.relativize(path).toString().replace(File.separatorChar, '/'))
                    .sorted()
                    .toList();
        }
    }

    static String digest(Path file) throws IOException {
        MessageDigest sha256 = Bytes.sha256();
        try (InputStream in = Files.newInputStream(file)) {
            byte[] block = new byte[1 << 16];
            for (int length = in.read(block); length > 0; length = in.read(block)) {
                sha256.update(block, 0, length);
            }
        }
        return HexFormat.of().formatHex(sha256.digest());
    }
}
