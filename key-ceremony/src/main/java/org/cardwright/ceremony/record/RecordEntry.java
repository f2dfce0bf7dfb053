package org.cardwright.ceremony.record;

import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/**
 * One line of a transcript. It never holds a secret.
 *
 * @param previous the SHA-256 of the line before; empty on the first
 * @param step the script's step during which it happened, or zero
 * @param person empty where the station acted by itself
 * @param text in the ceremony's language
 */
public record RecordEntry(
        int format,
        Bytes previous,
        Instant time,
        Event event,
        int step,
        String person,
        String text,
        Map<Fact, String> facts) {
    static final int FORMAT = 1;

    /** What a line tells. */
    public enum Event {
        OPENED,
        SEATED,
        STEP,
        NOTE,
        /** The station refused what someone typed, or a sign-in for a seat. */
        SLIP,
        EXCEPTION,
        ENVELOPE,
        /** Clear key material passed through the station's memory. */
        MEMORY,
        KEY,
        ENDED
    }

    /** What a line may state apart from its text, for a program to read. */
    public enum Fact {
        CEREMONY,
        KIND,
        STATION,
        MODE,
        LANGUAGE,
        VAULT,
        SERIAL,
        SOFTWARE,
        SOFTWARE_DIGEST,
        KEY,
        ALGORITHM,
        STATE,
        ORIGIN,
        POLICY,
        ATTRIBUTES,
        CHECK_VALUES,
        ENVELOPE,
        OUTCOME,
        SIGNER;

        public Message title() {
            return Texts.of(Fact.class).get("fact." + name());
        }
    }

    public RecordEntry {
        Stream.of(previous, time, event, person, text).forEach(Objects::requireNonNull);
        facts = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(facts)));
    }

    public String fact(Fact fact) {
        return facts.getOrDefault(fact, "");
    }
}
