package org.cardwright.engine.station;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.cardwright.ceremony.register.RegisterFile;
import org.cardwright.common.Json;
import org.cardwright.common.Outage;
import org.cardwright.common.Refusal;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.Home;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.VaultInfo;
import org.cardwright.profiles.MasterKey;
import org.jspecify.annotations.Nullable;

/**
 * Gives a rehearsal's vault its public keys, each label once, and once more on a new token. A label that a practice
 * ceremony dealt with is left to the ceremonies.
 */
final class RehearsalKeyring {
    private static final int FORMAT = 1;

    record Stored(int format, @Nullable String vault, Set<String> supplied) {}

    private final Path file;
    private final RegisterFile register;

    RehearsalKeyring(Home home) {
        this.file = home.file("rehearsal-keys.json");
        this.register = new RegisterFile(home.folder());
    }

    synchronized void supply(Vault vault, List<MasterKey> keys) {
        VaultInfo info = vault.describe();
        String serial = info.serial();
        Stored stored = Files.exists(file) ? Json.load(file, Stored.class, FORMAT) : null;
        Set<String> supplied = new TreeSet<>(
                stored != null
                                && serial.equals(stored.vault())
                                && (info.kind() == VaultInfo.Kind.FILE || holdsAny(vault, keys))
                        ? stored.supplied()
                        : Set.of());
        register.read().keys().forEach(key -> supplied.add(key.id().label()));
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
            try {
                vault.importKeys(missing);
            } catch (Outage unavailable) {
                throw unavailable;
            } catch (Refusal oneOfThem) {
                missing.forEach((id, key) -> {
                    if (!importOrSkip(vault, id, key)) {
                        supplied.remove(id.label());
                    }
                });
            }
        } finally {
            missing.values().forEach(ClearKey::close);
        }
        Json.store(file, new Stored(FORMAT, serial, supplied));
    }

    /** Some makes give every token the same serial, so a new one shows only by its lack of keys. */
    private static boolean holdsAny(Vault vault, List<MasterKey> keys) {
        return keys.stream().anyMatch(key -> vault.find(key.id()).isPresent());
    }

    /** False for a key that this token cannot hold, which stops only the profiles that need it. */
    private static boolean importOrSkip(Vault vault, KeyId id, ClearKey key) {
        if (vault.find(id).isPresent()) {
            return true;
        }
        if (vault.importObstacle(key.algorithm()).isPresent()
                || (id.isFixed() && vault.fixedKeyObstacle().isPresent())) {
            return false;
        }
        vault.importKey(id, key);
        return true;
    }
}
