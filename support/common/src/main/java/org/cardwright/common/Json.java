package org.cardwright.common;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** JSON for messages and stored files: times as ISO text, no repeated keys, no trailing text, nulls left out. */
public final class Json {
    private static final Texts TEXTS = Texts.of(Json.class);
    private static final int MAX_DEPTH = 64;

    /** Shared and thread-safe; never reconfigure it. */
    public static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .addModule(new JavaTimeModule())
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private Json() {}

    /**
     * Reads a stored file whose top-level {@code format} field holds its version.
     *
     * @throws Refusal if it is unreadable, damaged, or newer than {@code newestFormat}
     */
    public static <T> T load(Path file, Class<T> type, int newestFormat) {
        return load(file, type, newestFormat, () -> TEXTS.notReady("file.damaged", file));
    }

    /** The same, for a file whose damage means something else to its reader. */
    public static <T> T load(Path file, Class<T> type, int newestFormat, Supplier<Refusal> damaged) {
        try {
            JsonNode tree = MAPPER.readTree(Files.readAllBytes(file));
            int format = tree.path("format").asInt();
            if (format < 1) {
                throw damaged.get();
            }
            if (format > newestFormat) {
                throw TEXTS.notReady("file.newer", file, format, newestFormat);
            }
            return MAPPER.treeToValue(tree, type);
        } catch (JacksonException e) {
            throw damaged.get().because(e);
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    /** Replaces a stored file, whole or not at all. */
    public static void store(Path file, Object value) {
        DurableFiles.replace(
                file, out -> out.write(MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(value)));
    }
}
