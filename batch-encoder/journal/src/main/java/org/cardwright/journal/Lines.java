package org.cardwright.journal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;

/** An entry as a line of JSON. Its last member is SHA-256 of the hash before it and of the line up to that member. */
final class Lines {
    static final int MAX_BYTES = 4 << 20;

    private static final Texts TEXTS = Texts.of(Lines.class);
    private static final byte[] HASH_MEMBER = ",\"hash\":\"".getBytes(StandardCharsets.US_ASCII);
    private static final int HASH_DIGITS = 64;
    private static final String LINE_END = "\"}\n";
    static final int ENDING_BYTES = HASH_MEMBER.length + HASH_DIGITS + LINE_END.length();

    /** An entry and the bytes that store it, line feed included. */
    record Line(Entry entry, Bytes bytes) {}

    private Lines() {}

    static Line format(Position previous, Instant time, String type, String actor, Map<String, String> fields) {
        Map<String, String> sorted = Collections.unmodifiableMap(new TreeMap<>(fields));
        byte[] object = json(previous.sequence() + 1, time, type, actor, sorted);
        byte[] body = Arrays.copyOf(object, object.length - 1);
        if (body.length + ENDING_BYTES > MAX_BYTES) {
            throw TEXTS.badInput("line.tooLong", type, MAX_BYTES);
        }
        Bytes hash = chain(previous, body, body.length);
        byte[] line = Bytes.concat(body, ending(hash));
        Position position = new Position(previous.sequence() + 1, previous.offset() + line.length, hash);
        return new Line(new Entry(time, type, actor, sorted, previous.offset(), position), Bytes.of(line));
    }

    /** The last bytes of the line with this hash. */
    static byte[] ending(Bytes hash) {
        return Bytes.concat(HASH_MEMBER, (hash + LINE_END).getBytes(StandardCharsets.US_ASCII));
    }

    /** Reads the line that should follow {@code previous}, and refuses it if it does not. */
    static Entry parseNext(Position previous, byte[] line) {
        long number = previous.sequence() + 1;
        Entry entry = parse(previous.offset(), line).orElseThrow(() -> TEXTS.checkFailed("line.unreadable", number));
        if (entry.sequence() != number) {
            throw TEXTS.checkFailed("line.outOfPlace", number, entry.sequence());
        }
        int body = line.length - ENDING_BYTES;
        if (!Arrays.equals(line, body, line.length, ending(chain(previous, line, body)), 0, ENDING_BYTES)) {
            throw TEXTS.checkFailed("line.edited", number);
        }
        return entry;
    }

    /** Reads a line by itself, with no check of the chain. */
    static Optional<Entry> parse(long offset, byte[] line) {
        if (line.length <= ENDING_BYTES) {
            return Optional.empty();
        }
        try (JsonParser json = Json.MAPPER.createParser(line)) {
            json.nextToken();
            long sequence = Long.parseLong(member(json, "seq"));
            Instant time = Instant.parse(member(json, "time"));
            String type = member(json, "type");
            String actor = member(json, "actor");
            member(json, "fields");
            Map<String, String> fields = new LinkedHashMap<>();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                json.nextToken();
                fields.put(json.currentName(), json.getText());
            }
            Position position = new Position(sequence, offset + line.length, Bytes.fromHex(member(json, "hash")));
            return Optional.of(new Entry(time, type, actor, Collections.unmodifiableMap(fields), offset, position));
        } catch (IOException | IllegalArgumentException | DateTimeException notAnEntry) {
            return Optional.empty();
        }
    }

    private static String member(JsonParser json, String name) throws IOException {
        if (!name.equals(json.nextFieldName()) || json.nextToken() == null) {
            throw new IOException("Expected the member " + name);
        }
        return json.getText();
    }

    private static Bytes chain(Position previous, byte[] line, int length) {
        MessageDigest digest = Bytes.sha256();
        digest.update(previous.hash().toArray());
        digest.update(line, 0, length);
        return Bytes.of(digest.digest());
    }

    private static byte[] json(long sequence, Instant time, String type, String actor, Map<String, String> fields) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(320);
        try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
            json.writeStartObject();
            json.writeNumberField("seq", sequence);
            json.writeStringField("time", time.toString());
            json.writeStringField("type", type);
            json.writeStringField("actor", actor);
            json.writeObjectFieldStart("fields");
            for (Map.Entry<String, String> field : fields.entrySet()) {
                json.writeStringField(field.getKey(), Objects.requireNonNull(field.getValue(), field.getKey()));
            }
            json.writeEndObject();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}
