package org.cardwright.engine.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;
import org.cardwright.engine.kiosk.Kiosk;
import org.jspecify.annotations.Nullable;

/**
 * How far the window is locked down, as stored in {@code lock-down.json}.
 *
 * @param idleMinutes how long without a key or a click before the window locks
 * @param folders when present, the only places where the window reads and writes files
 * @param kiosk full screen, which only an administrator can leave; needs the folders
 */
public record LockDown(
        int format, int idleMinutes, @Nullable Folders folders, boolean kiosk) {
    public static final int MOST_IDLE_MINUTES = 240;
    private static final int FORMAT = 1;
    private static final String FILE = "lock-down.json";
    private static final Texts TEXTS = Texts.of(LockDown.class);

    private static final int INITIAL_IDLE_MINUTES = 10;

    /** Absolute paths. */
    public record Folders(String importFrom, String exportTo) {}

    public LockDown {
        if (idleMinutes < 1 || idleMinutes > MOST_IDLE_MINUTES) {
            throw TEXTS.badInput("lockDown.idle", MOST_IDLE_MINUTES);
        }
        if (kiosk && folders == null) {
            throw TEXTS.badInput("lockDown.needsFolders");
        }
    }

    public static LockDown of(int idleMinutes, @Nullable Folders folders, boolean kiosk) {
        return new LockDown(FORMAT, idleMinutes, folders, kiosk);
    }

    /** A kiosk computer starts locked down; any other starts open. */
    public static LockDown initial() {
        Optional<Folders> folders = Kiosk.ofThisComputer()
                .map(kiosk -> new Folders(
                        kiosk.importFolder().toString(), kiosk.exportFolder().toString()));
        return of(INITIAL_IDLE_MINUTES, folders.orElse(null), folders.isPresent());
    }

    public static LockDown load(Path homeFolder) {
        return storedIn(homeFolder).orElseGet(LockDown::initial);
    }

    public static Optional<LockDown> storedIn(Path homeFolder) {
        return Optional.of(homeFolder.resolve(FILE))
                .filter(Files::exists)
                .map(file -> Json.load(file, LockDown.class, FORMAT));
    }

    /** Refuses folders that are missing or that would lay the home open. */
    public void check(Path homeFolder) {
        if (folders != null) {
            checkFolder(folders.importFrom(), homeFolder);
            checkFolder(folders.exportTo(), homeFolder);
        }
    }

    public void store(Path homeFolder) {
        Json.store(homeFolder.resolve(FILE), this);
    }

    private static void checkFolder(String name, Path homeFolder) {
        try {
            Path folder = Path.of(name);
            if (!folder.isAbsolute() || !Files.isDirectory(folder)) {
                throw TEXTS.badInput("lockDown.noFolder", name);
            }
            if (folder.toRealPath().startsWith(homeFolder.toRealPath())) {
                throw TEXTS.badInput("lockDown.insideHome", name);
            }
        } catch (IOException | InvalidPathException e) {
            throw TEXTS.badInput("lockDown.noFolder", name).because(e);
        }
    }
}
