package org.cardwright.ceremony.register;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ForeignKey;
import org.cardwright.hsm.KeyNames;
import org.jspecify.annotations.Nullable;

/** The keys that ceremonies have dealt with, and their backup. A copy of its file is the backup that goes off site. */
public record KeyRegister(
        int format, List<KeyRecord> keys, @Nullable Backup backup) {
    private static final Texts TEXTS = Texts.of(KeyRegister.class);
    private static final int FORMAT = 1;
    private static final int LARGEST_FILE_MB = 32;

    public static final KeyRegister EMPTY = new KeyRegister(FORMAT, List.of(), null);

    public KeyRegister {
        keys = keys.stream()
                .sorted(Comparator.comparing(KeyRecord::id, KeyNames.ORDER))
                .toList();
    }

    /** The home's own. */
    static KeyRegister read(Path file) {
        return Json.load(file, KeyRegister.class, FORMAT);
    }

    /** One that a person brings, which may be any file at all. */
    public static KeyRegister readCopy(Path file) {
        try {
            if (Files.size(file) > LARGEST_FILE_MB << 20) {
                throw TEXTS.badInput("register.tooLarge", file, LARGEST_FILE_MB);
            }
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
        return Json.load(file, KeyRegister.class, FORMAT, () -> TEXTS.badInput("register.notACopy", file));
    }

    public Optional<KeyRecord> find(KeyId id) {
        return keys.stream().filter(key -> key.id().equals(id)).findFirst();
    }

    public List<KeyRecord> versionsOf(String label) {
        return keys.stream().filter(key -> key.id().label().equals(label)).toList();
    }

    /** By label. A label that no ceremony has dealt with is absent, and keeps the version that its profile names. */
    public Map<String, Integer> activeVersions() {
        return keys.stream()
                .filter(key -> key.state() == KeyState.ACTIVE)
                .map(KeyRecord::id)
                .collect(Collectors.toMap(KeyId::label, KeyId::version, Math::max));
    }

    /** The adopted keys, as the token names them. */
    public Map<KeyId, ForeignKey> adopted() {
        Map<KeyId, ForeignKey> adopted = new HashMap<>();
        for (KeyRecord key : keys) {
            if (key.tokenLabel() != null) {
                adopted.put(key.id(), new ForeignKey(key.tokenLabel(), key.algorithm()));
            }
        }
        return adopted;
    }

    /** Refuses a key that was retired or destroyed. */
    public void requireUsable(KeyId id) {
        find(id).filter(key -> !key.state().usable()).ifPresent(key -> {
            throw TEXTS.notReady("key.unusable", id, key.state().title());
        });
    }

    public Backup requireBackup() {
        if (backup == null) {
            throw TEXTS.notReady("backup.none");
        }
        return backup;
    }

    public boolean backsUp(KeyId id) {
        return backup != null && backup.holds(id);
    }

    public List<KeyRecord> backedUp() {
        return keys.stream().filter(key -> backsUp(key.id())).toList();
    }

    /** Adds or replaces the record. An active one puts the label's other active version in service. */
    public KeyRegister with(KeyRecord record) {
        List<KeyRecord> next = new ArrayList<>(List.of(record));
        for (KeyRecord key : keys) {
            if (!key.id().equals(record.id())) {
                boolean displaced = record.state() == KeyState.ACTIVE
                        && key.state() == KeyState.ACTIVE
                        && key.id().label().equals(record.id().label());
                next.add(displaced ? key.in(KeyState.SERVICE) : key);
            }
        }
        boolean unsealed = backup != null && record.state() == KeyState.DESTROYED;
        return new KeyRegister(FORMAT, next, unsealed ? requireBackup().without(record.id()) : backup);
    }

    public KeyRegister with(Backup next) {
        return new KeyRegister(FORMAT, keys, next);
    }
}
