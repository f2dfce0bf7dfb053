package org.cardwright.station;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Looks for keys in files: as bytes, as hex in either case, and as Base64. */
public final class KeySearch {
    /** Half a key is enough to find it, and too long to match by chance. */
    private static final int WINDOW = 8;

    private final Set<Long> beginnings = new HashSet<>();
    private final Set<String> texts = new HashSet<>();

    public void add(byte[] key) {
        beginnings.add(ByteBuffer.wrap(key).getLong());
        String hex = HexFormat.of().formatHex(key, 0, WINDOW);
        texts.add(hex);
        texts.add(hex.toUpperCase(Locale.ROOT));
        texts.add(Base64.getEncoder().encodeToString(key).substring(0, 2 * WINDOW));
    }

    public List<Path> filesWithAKey(Path folder) throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                if (holdsAKey(Files.readAllBytes(file))) {
                    found.add(file);
                }
            }
        }
        return found;
    }

    boolean holdsAKey(byte[] content) {
        ByteBuffer bytes = ByteBuffer.wrap(content);
        String text = new String(content, StandardCharsets.ISO_8859_1);
        for (int at = 0; at + WINDOW <= content.length; at++) {
            if (beginnings.contains(bytes.getLong(at))
                    || (at + 2 * WINDOW <= content.length && texts.contains(text.substring(at, at + 2 * WINDOW)))) {
                return true;
            }
        }
        return false;
    }
}
