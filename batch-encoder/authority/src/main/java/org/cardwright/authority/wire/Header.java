package org.cardwright.authority.wire;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Annex X's header. */
public record Header(
        int version,
        String eventSystem,
        String eventId,
        Instant eventDateTime,
        int eventType,
        int payloadVersion,
        String senderId,
        String destinationId) {
    /** How far a message's time may be from its receiver's clock. */
    public static final Duration FRESHNESS = Duration.ofMinutes(5);

    private static final int VERSION = 2;
    private static final String SYSTEM = "SSA";
    private static final int PAYLOAD_VERSION = 1;
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    public static Header of(int eventType, String sender, String destination, Instant now) {
        Instant time = now.truncatedTo(ChronoUnit.SECONDS);
        return new Header(
                VERSION, SYSTEM, UUID.randomUUID().toString(), time, eventType, PAYLOAD_VERSION, sender, destination);
    }

    public boolean isFreshAt(Instant now) {
        return Duration.between(eventDateTime, now).abs().compareTo(FRESHNESS) <= 0;
    }

    /** The identifiers reach the journal before the MAC is checked, so they may hold nothing but plain characters. */
    boolean isWellFormed() {
        return version == VERSION
                && eventSystem.equals(SYSTEM)
                && payloadVersion == PAYLOAD_VERSION
                && Stream.of(eventId, senderId, destinationId).allMatch(IDENTIFIER.asMatchPredicate());
    }
}
