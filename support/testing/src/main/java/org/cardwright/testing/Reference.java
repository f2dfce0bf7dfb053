package org.cardwright.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The optional folder of published vectors and outside clients, {@code shared}, beside the checkout. */
public final class Reference {
    private Reference() {}

    public static Path folder() {
        return Project.root().resolveSibling("shared");
    }

    public static boolean present() {
        return Files.isDirectory(folder().resolve("vectors"));
    }

    /** A whole vector set, such as {@code mifare.json}. */
    public static JsonNode vectors(String name) {
        try {
            return new ObjectMapper()
                    .readTree(folder().resolve("vectors").resolve(name).toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
