package org.cardwright.ceremony.record;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cardwright.ceremony.record.RecordEntry.Event;
import org.cardwright.ceremony.record.RecordEntry.Fact;
import org.cardwright.common.Bytes;
import org.cardwright.common.Json;
import org.cardwright.common.Message;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.Hash;
import org.cardwright.hsm.Vault;

/** A transcript as it grows: lines of JSON, each of which holds the hash of the one before. */
public final class Transcript {
    private final Clock clock;
    private final Locale language;
    private final List<String> lines;
    private int step;
    private String person = "";

    /** Goes on from the lines so far, if any. */
    public Transcript(Clock clock, Locale language, List<String> lines) {
        this.clock = clock;
        this.language = language;
        this.lines = new CopyOnWriteArrayList<>(lines);
    }

    public Locale language() {
        return language;
    }

    /** Whose turn, and which step, the next lines belong to. */
    public void during(int number, String name) {
        step = number;
        person = name;
    }

    public void add(Event event, Message text) {
        add(event, text, Map.of());
    }

    public void add(Event event, Message text, Map<Fact, String> facts) {
        RecordEntry entry = new RecordEntry(
                RecordEntry.FORMAT,
                lines.isEmpty() ? Bytes.EMPTY : hash(lines.get(lines.size() - 1)),
                clock.instant().truncatedTo(ChronoUnit.SECONDS),
                event,
                step,
                person,
                text.in(language),
                facts);
        try {
            lines.add(Json.MAPPER.writeValueAsString(entry));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    public List<RecordEntry> entries() {
        return lines.stream().map(line -> parse(line).orElseThrow()).toList();
    }

    /** Ends the transcript and returns its file's bytes. The signature over the last entry covers, by the chain, all. */
    public byte[] sign(Ending ending, Message text, Vault vault, KeyId signer) {
        during(0, "");
        add(
                Event.ENDED,
                text,
                Map.of(
                        Fact.OUTCOME,
                        ending.id(),
                        Fact.SIGNER,
                        Bytes.hex(vault.publicKey(signer).getEncoded())));
        byte[] signature = vault.sign(signer, Hash.SHA256, utf8(lines.get(lines.size() - 1)));
        return utf8(String.join("\n", lines) + "\n{\"signature\":\"" + Bytes.hex(signature) + "\"}\n");
    }

    static Optional<RecordEntry> parse(String line) {
        try {
            return Optional.ofNullable(Json.MAPPER.readValue(line, RecordEntry.class));
        } catch (JsonProcessingException notAnEntry) {
            return Optional.empty();
        }
    }

    static Bytes hash(String line) {
        return Bytes.of(Hash.SHA256.digest(utf8(line)));
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
