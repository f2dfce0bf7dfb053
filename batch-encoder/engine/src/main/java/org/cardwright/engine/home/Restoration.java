package org.cardwright.engine.home;

import java.nio.file.Files;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.cardwright.common.Json;

/**
 * The mark of a home that came out of a backup, as stored in {@code restored.json}. It stays for good: whatever has to
 * catch up with the world remembers the id of the last one that it dealt with.
 */
public record Restoration(int format, String id, Instant backupMade) {
    private static final int FORMAT = 1;
    private static final String FILE = "restored.json";

    public static Optional<Restoration> of(Home home) {
        return Optional.of(home.file(FILE))
                .filter(Files::exists)
                .map(file -> Json.load(file, Restoration.class, FORMAT));
    }

    public static void mark(Home home, Instant backupMade) {
        Json.store(home.file(FILE), new Restoration(FORMAT, UUID.randomUUID().toString(), backupMade));
    }
}
