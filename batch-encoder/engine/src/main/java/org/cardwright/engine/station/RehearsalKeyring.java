package org.cardwright.engine.station;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.cardwright.common.Json;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.Home;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.Vault;
import org.cardwright.profiles.MasterKey;

/** Gives a rehearsal's vault its public keys, each label once: a key that a practice ceremony destroyed stays gone. */
final class RehearsalKeyring {
    private static final int FORMAT = 1;

    record Stored(int format, Set<String> supplied) {}

    private final Path file;

    RehearsalKeyring(Home home) {
        this.file = home.file("rehearsal-keys.json");
    }

    synchronized void supply(Vault vault, List<MasterKey> keys) {
        Set<String> supplied = new TreeSet<>(
                Files.exists(file) ? Json.load(file, Stored.class, FORMAT).supplied() : Set.of());
        List<MasterKey> wanted =
                keys.stream().filter(key -> supplied.add(key.label())).toList();
        if (wanted.isEmpty()) {
            return;
        }
        Set<KeyId> present = vault.keys().stream().map(KeyInfo::id).collect(Collectors.toSet());
        Map<KeyId, ClearKey> missing = new LinkedHashMap<>();
        try {
            wanted.stream()
                    .filter(key -> !present.contains(key.id()))
                    .forEach(key -> missing.put(key.id(), Station.rehearsalValue(key)));
            vault.importKeys(missing);
        } finally {
            missing.values().forEach(ClearKey::close);
        }
        Json.store(file, new Stored(FORMAT, supplied));
    }
}
