package org.cardwright.engine.home;

import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.cardwright.common.Bytes;

/** What never changes about a home, as stored in {@code home.json}. */
public record Identity(int format, Mode mode, String stationId, Instant created) {
    static final int FORMAT = 1;
    private static final SecureRandom RANDOM = new SecureRandom();

    static Identity create(Mode mode) {
        byte[] id = new byte[6];
        RANDOM.nextBytes(id);
        return new Identity(FORMAT, mode, "ST" + Bytes.hex(id), Instant.now().truncatedTo(ChronoUnit.SECONDS));
    }
}
