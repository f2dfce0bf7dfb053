package org.cardwright.engine.grants;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cardwright.common.Json;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.journal.Position;
import org.jspecify.annotations.Nullable;

/** What a station remembers of its dealings with one authority, as stored in {@code links/AUTHORITY.json}. Thread-safe. */
final class LinkMemory {
    private static final int FORMAT = 1;

    /**
     * A grant that came as a file.
     *
     * @param path where it is read from
     */
    record Imported(int issue, String path) {}

    @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
    static final class Facts {
        int format = FORMAT;
        long lastClaim;
        /** The home came from a backup, and the authority has not yet been seen to know it. */
        boolean restoring;
        /** The journal may lack cards that the authority has counted. */
        boolean everRestored;

        /** The id of the home's last restoration that this link has dealt with. */
        @Nullable
        String restoration;

        @Nullable
        Instant lastContact;

        @Nullable
        Duration clockDifference;
        /** The outbox is the journal from here on. */
        Position reported = Position.START;

        Map<String, AskedGrant> grants = new LinkedHashMap<>();
        Map<String, String> grantsByBatch = new HashMap<>();
        Map<String, Imported> imported = new HashMap<>();
    }

    private final Path file;
    private final Facts facts;

    /** A new link owes no report for what is in the journal so far. */
    LinkMemory(Path file, Supplier<Position> journalEnd) {
        this.file = file;
        if (Files.exists(file)) {
            facts = Json.load(file, Facts.class, FORMAT);
        } else {
            facts = new Facts();
            facts.reported = journalEnd.get();
        }
    }

    synchronized <R> R read(Function<Facts, R> query) {
        return query.apply(facts);
    }

    /** Returns once the change is on disk. */
    synchronized void change(Consumer<Facts> change) {
        change.accept(facts);
        try {
            Json.store(file, facts);
        } catch (Refusal diskFull) {
            throw new Outage(diskFull.message()).because(diskFull);
        }
    }

    /** For what may be lost in a crash: it reaches the disk with the next {@link #change}. */
    synchronized void note(Consumer<Facts> change) {
        change.accept(facts);
    }
}
