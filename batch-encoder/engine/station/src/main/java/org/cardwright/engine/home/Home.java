package org.cardwright.engine.home;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Texts;

/** A station's folder. Looking at one takes no lock; whoever changes it holds {@link #lock()}. */
public final class Home {
    private static final Texts TEXTS = Texts.of(Home.class);
    private static final String IDENTITY = "home.json";
    private static final String SETTINGS = "settings.json";
    private static final String SETTING_UP = "setting-up";
    private static final String DRAFT = "restoring";
    private static final String LOCK = "lock";

    private final Path folder;
    private final Identity identity;
    private volatile Settings settings;

    private Home(Path folder, Identity identity, Settings settings) {
        this.folder = folder;
        this.identity = identity;
        this.settings = settings;
    }

    /** The home that is used when none is named: {@code CARDWRIGHT_HOME}, or {@code .cardwright} in the user's own. */
    public static Path defaultFolder() {
        String named = System.getenv("CARDWRIGHT_HOME");
        if (named != null && !named.isBlank()) {
            return Path.of(named);
        }
        return Path.of(
                Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")), ".cardwright");
    }

    public static boolean existsAt(Path folder) {
        return Files.isRegularFile(folder.resolve(IDENTITY));
    }

    public static void requireNoneAt(Path folder) {
        if (existsAt(folder)) {
            throw TEXTS.badInput("home.exists", folder);
        }
    }

    public static Home at(Path folder) {
        if (!existsAt(folder)) {
            throw TEXTS.notReady("home.missing", folder);
        }
        return new Home(
                folder.toAbsolutePath().normalize(),
                Json.load(folder.resolve(IDENTITY), Identity.class, Identity.FORMAT),
                Json.load(folder.resolve(SETTINGS), Settings.class, Settings.FORMAT));
    }

    /**
     * Makes a home in a new or empty folder. It counts as one only once {@code furnish} has returned, so a set-up that
     * fails or is killed can simply be run again.
     */
    public static Home create(Path folder, Mode mode, Settings settings, Consumer<Home> furnish) {
        requireNoneAt(folder);
        Home home = new Home(folder.toAbsolutePath().normalize(), Identity.create(mode), settings);
        claim(home.folder);
        try (HomeLock lock = home.lock()) {
            clearFailedSetUp(home.folder);
            Json.store(home.file(SETTINGS), settings);
            furnish.accept(home);
            Json.store(home.file(IDENTITY), home.identity);
            Files.delete(home.file(SETTING_UP));
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(folder, e);
        }
        return home;
    }

    /**
     * Makes a home of the files that {@code unpack} puts in the draft folder that it is given. As with {@link #create},
     * the folder must be new or empty, and counts as a home only once everything is in place.
     */
    public static void restore(Path folder, Consumer<Path> unpack) {
        requireNoneAt(folder);
        claim(folder);
        try (HomeLock lock = HomeLock.take(folder)) {
            clearFailedSetUp(folder);
            try {
                Path draft = DurableFiles.folder(folder.resolve(DRAFT));
                unpack.accept(draft);
                moveUp(draft, folder);
            } finally {
                if (!existsAt(folder)) {
                    clearFailedSetUp(folder);
                    Files.delete(folder.resolve(LOCK));
                }
                Files.delete(folder.resolve(SETTING_UP));
            }
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(folder, e);
        }
    }

    private static void moveUp(Path draft, Path folder) throws IOException {
        try (Stream<Path> content = Files.list(draft)) {
            for (Path part : content.filter(part -> !part.endsWith(IDENTITY)).toList()) {
                Files.move(part, folder.resolve(draft.relativize(part)));
            }
        }
        DurableFiles.forceFolder(folder);
        Files.move(draft.resolve(IDENTITY), folder.resolve(IDENTITY));
        Files.delete(draft);
        DurableFiles.forceFolder(folder);
    }

    private static void claim(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw TEXTS.badInput("home.notEmpty", folder);
        }
        DurableFiles.folder(folder);
        try (Stream<Path> content = Files.list(folder)) {
            if (!Files.exists(folder.resolve(SETTING_UP)) && content.findAny().isPresent()) {
                throw TEXTS.badInput("home.notEmpty", folder);
            }
            PosixFileAttributeView posix = Files.getFileAttributeView(folder, PosixFileAttributeView.class);
            if (posix != null) {
                posix.setPermissions(PosixFilePermissions.fromString("rwx------"));
            }
            Files.write(folder.resolve(SETTING_UP), new byte[0]);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(folder, e);
        }
    }

    private static void clearFailedSetUp(Path folder) throws IOException {
        requireNoneAt(folder);
        Set<Path> kept = Set.of(folder, folder.resolve(SETTING_UP), folder.resolve(LOCK));
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path left : tree.sorted(Comparator.reverseOrder()).toList()) {
                if (!kept.contains(left)) {
                    Files.delete(left);
                }
            }
        }
    }

    /** Refuses if another process, or another part of this one, owns the home. */
    public HomeLock lock() {
        return HomeLock.take(folder);
    }

    public Path folder() {
        return folder;
    }

    /** A file of the home. Each feature keeps its own. */
    public Path file(String name) {
        return folder.resolve(name);
    }

    /** A folder of the home, made if it is missing. */
    public Path subfolder(String name) {
        return DurableFiles.folder(folder.resolve(name));
    }

    public Identity identity() {
        return identity;
    }

    public boolean isRehearsal() {
        return identity.mode() == Mode.REHEARSAL;
    }

    public Settings settings() {
        return settings;
    }

    /**
     * Runs work that reads the home's files and then changes them, while no other thread does the same. Calls may nest.
     * Other processes are kept out by {@link #lock()}.
     */
    public synchronized <T> T exclusively(Supplier<T> work) {
        return work.get();
    }

    public synchronized void exclusively(Runnable work) {
        work.run();
    }

    /** Stores a change. Who may make it, and its journal entry, are the caller's business. */
    public synchronized void changeSettings(UnaryOperator<Settings> change) {
        Settings changed = change.apply(settings);
        Json.store(file(SETTINGS), changed);
        settings = changed;
    }
}
