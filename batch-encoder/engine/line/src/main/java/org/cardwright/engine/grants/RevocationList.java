package org.cardwright.engine.grants;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.common.Json;
import org.cardwright.common.Uid;

/** A station's copy of one of an authority's lists, as stored in {@code links/AUTHORITY-media.json} or {@code -sams.json}. */
record RevocationList(int format, int version, Instant published, Set<Uid> revoked) {
    private static final int FORMAT = 1;

    static RevocationList load(Path file) {
        return Files.exists(file)
                ? Json.load(file, RevocationList.class, FORMAT)
                : new RevocationList(FORMAT, 0, Instant.EPOCH, Set.of());
    }

    /** The pages are all those of one version. */
    static RevocationList of(List<RevocationPage> pages) {
        RevocationPage first = pages.get(0);
        Set<Uid> revoked = pages.stream()
                .flatMap(page -> page.list().stream())
                .map(RevocationPage.Item::uid)
                .collect(Collectors.toSet());
        return new RevocationList(FORMAT, first.revocationListVersion(), first.revocationListDate(), revoked);
    }
}
