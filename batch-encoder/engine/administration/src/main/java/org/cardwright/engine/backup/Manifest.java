package org.cardwright.engine.backup;

import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Identity;
import org.cardwright.engine.home.Mode;

/**
 * What an archive says of itself, as stored in its {@code manifest.json}.
 *
 * @param version of the program that made it
 * @param bytes of all its files, unpacked
 * @param sums the SHA-256 of {@code SHA256SUMS}, which has that of each file
 */
public record Manifest(
        int format, String version, String station, Mode mode, Instant made, int files, long bytes, Bytes sums) {
    static final int FORMAT = 1;
    static final String ENTRY = "manifest.json";
    static final String SUMS_ENTRY = "SHA256SUMS";
    static final String HOME_PREFIX = "home/";
    static final int MOST_FILES = 2_000_000;
    static final long MOST_BYTES = 1L << 40;

    public Manifest {
        if (Stream.of(version, station, mode, made, sums).anyMatch(Objects::isNull) || files < 1 || bytes < 1) {
            throw new IllegalArgumentException("Not a manifest");
        }
    }

    boolean describes(Identity home) {
        return station.equals(home.stationId()) && mode == home.mode();
    }

    static void requireWithinLimits(long files, long bytes) {
        if (files > MOST_FILES || bytes > MOST_BYTES) {
            throw Texts.of(Manifest.class).badInput("tooLarge", MOST_FILES, MOST_BYTES >> 30);
        }
    }
}
