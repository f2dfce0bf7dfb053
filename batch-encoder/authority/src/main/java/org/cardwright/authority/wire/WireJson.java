package org.cardwright.authority.wire;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Uid;
import org.jspecify.annotations.Nullable;

/** JSON in annex X's forms: hex in lower case and times as fourteen digits. Unknown fields are ignored. */
final class WireJson {
    static final ObjectMapper MAPPER = Json.MAPPER
            .copy()
            .registerModule(new SimpleModule("annex-x")
                    .addSerializer(Bytes.class, asText(WireJson::lowerCase))
                    .addSerializer(Uid.class, asText(WireJson::lowerCase))
                    .addSerializer(Instant.class, asText(WireTime::format))
                    .addDeserializer(Instant.class, new TimeReader()))
            .setDefaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL))
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.ACCEPT_FLOAT_AS_INT);

    private WireJson() {}

    /** Fails unless every field that the record does not mark as nullable is there. */
    static <T> T read(byte[] json, Class<T> type) throws IOException {
        T value = MAPPER.readValue(json, type);
        requireComplete(value);
        return value;
    }

    private static void requireComplete(@Nullable Object value) throws IOException {
        if (value == null) {
            throw new IOException("A field is missing");
        }
        if (value instanceof List<?> items) {
            for (Object item : items) {
                requireComplete(item);
            }
        } else if (value instanceof Record) {
            for (RecordComponent field : value.getClass().getRecordComponents()) {
                Object content = content(field, value);
                if (content != null || !field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    requireComplete(content);
                }
            }
        }
    }

    private static @Nullable Object content(RecordComponent field, Object value) {
        try {
            return field.getAccessor().invoke(value);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("A message must be a public record", e);
        }
    }

    private static String lowerCase(Object hex) {
        return hex.toString().toLowerCase(Locale.ROOT);
    }

    private static <T> JsonSerializer<T> asText(Function<T, String> text) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeString(text.apply(value));
            }
        };
    }

    private static final class TimeReader extends JsonDeserializer<Instant> {
        @Override
        public Instant deserialize(JsonParser in, DeserializationContext context) throws IOException {
            try {
                return WireTime.parse(in.getText());
            } catch (DateTimeException e) {
                throw new IOException("Not a time", e);
            }
        }
    }
}
