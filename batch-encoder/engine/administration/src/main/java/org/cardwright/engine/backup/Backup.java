package org.cardwright.engine.backup;

import java.nio.file.Path;
import java.util.Map;
import org.cardwright.common.Bytes;

/**
 * An archive on disk.
 *
 * @param digest the SHA-256 of its manifest, and so of everything in it
 */
public record Backup(Path file, Manifest manifest, Bytes digest) {
    /** How the journal names it. */
    Map<String, String> fields() {
        return Map.of("made", manifest.made().toString(), "digest", digest.toString());
    }
}
