package org.cardwright.engine.home;

import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.cardwright.common.Json;

/**
 * The mark of a home that came out of a backup, as stored in {@code restored.json}. It stays for good: whatever has to
 * catch up with the world remembers the id of the last one that it dealt with.
 */
public record Restoration(int format, String id, Instant backupMade, Instant restored) {
    private static final int FORMAT = 1;
    private static final String FILE = "restored.json";

    public static Optional<Restoration> of(Home home) {
        return Optional.of(home.file(FILE))
                .filter(Files::exists)
                .map(file -> Json.load(file, Restoration.class, FORMAT));
    }

    public static void mark(Home home, Instant backupMade, Instant now) {
        Json.store(home.file(FILE), new Restoration(FORMAT, UUID.randomUUID().toString(), backupMade, now));
    }

    /**
     * A number that no earlier copy of the home has passed, or 0 if it was never restored. Nobody can say how far those
     * copies counted, so it goes by the home's age when it was restored, which also sets two restores of one backup apart.
     *
     * @param headStart covers a burst in a young home
     * @param pace on average, the home takes at most one number in this time
     */
    public static long beyondEarlierCopies(Home home, long headStart, Duration pace) {
        return of(home).map(mark -> Duration.between(home.identity().created(), mark.restored()))
                .map(age -> headStart + Math.max(0, age.dividedBy(pace)))
                .orElse(0L);
    }
}
