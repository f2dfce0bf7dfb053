package org.cardwright.engine.station;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.ceremony.register.RegisterFile;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The profiles that a home knows: those installed in it, then the built-in ones. It needs no lock. */
public final class StationProfiles {
    /** The type of the journal entry that says which profile was approved. */
    public static final String INSTALLED = "profile.installed";

    /** The type of the entry whose fields {@code new.<name>} hold a profile's approved parameters. */
    public static final String PARAMETERS_CHANGED = "parameter.changed";

    private static final Logger LOG = LoggerFactory.getLogger(StationProfiles.class);
    private static final Texts TEXTS = Texts.of(StationProfiles.class);
    private static final String FOLDER = "profiles";
    private static final String ENDING = ".yaml";

    private final Home home;
    private final RegisterFile keys;

    public StationProfiles(Home home) {
        this.home = home;
        this.keys = new RegisterFile(home.folder());
    }

    /** The fields of an {@link #INSTALLED} entry. */
    public static Map<String, String> fieldsOf(Profile profile) {
        return Map.of("profile", profile.name(), "digest", profile.digest().toString());
    }

    public List<String> names() {
        return Stream.concat(Profiles.builtInNames().stream(), installedNames().stream())
                .distinct()
                .toList();
    }

    public List<Profile> all() {
        return names().stream().map(this::named).toList();
    }

    /** By name or, as a command line allows, from a file. Production takes a file only if it is the one installed. */
    public Profile find(String nameOrFile) {
        if (names().contains(nameOrFile) || !Profiles.namesFile(nameOrFile)) {
            return named(nameOrFile);
        }
        Profile profile = Profiles.find(nameOrFile);
        requireUsable(profile);
        return profile;
    }

    /** The text under that name or in that file, which may have mistakes. */
    public String source(String nameOrFile) {
        return installedNames().contains(nameOrFile)
                ? Profiles.source(fileOf(nameOrFile))
                : Profiles.source(nameOrFile);
    }

    /** Never reads a path, so the name may come from a peer. */
    public Profile named(String name) {
        return installedNames().contains(name) ? Profiles.read(fileOf(name)) : Profiles.builtIn(name);
    }

    /** Refuses, in production, a profile other than the one that this home has under its name. */
    public void requireUsable(Profile profile) {
        if (!home.isRehearsal() && !has(profile)) {
            throw TEXTS.notReady("profile.notInstalled", profile.name());
        }
    }

    public boolean has(Profile profile) {
        return names().contains(profile.name())
                && named(profile.name()).digest().equals(profile.digest());
    }

    /** Under this home's parameters, with its active key versions. */
    public BoundProfile bind(Profile profile) {
        return bind(profile, home.isRehearsal());
    }

    /**
     * That chip's profiles, the home's own first, for decoding cards. Examples stand in for unset parameters, so that a station which only reads
     * need not be given those that only encoding uses.
     */
    public List<BoundProfile> forReading(Chip chip) {
        List<BoundProfile> bound = new ArrayList<>();
        for (String name : Stream.of(installedNames(), namesIn(triedFolder()), Profiles.builtInNames())
                .flatMap(List::stream)
                .distinct()
                .toList()) {
            try {
                Profile profile = knownOrTried(name);
                if (profile.chip() == chip) {
                    bound.add(bind(profile, true));
                }
            } catch (Refusal unusable) {
                LOG.warn("Reading cards without the profile {}: {}", name, unusable.getMessage());
            }
        }
        return bound;
    }

    /** One of those, by its name. */
    public BoundProfile forReading(String name) {
        return bind(knownOrTried(name), true);
    }

    /** Lets a rehearsal decode the cards that it makes from a file which is not installed. */
    public void rememberTried(Profile profile) {
        if (home.isRehearsal() && !names().contains(profile.name())) {
            store(profile, DurableFiles.folder(triedFolder()));
        }
    }

    private Profile knownOrTried(String name) {
        return names().contains(name)
                ? named(name)
                : Profiles.read(triedFolder().resolve(name + ENDING));
    }

    private Path triedFolder() {
        return home.file(FOLDER).resolve("tried");
    }

    private BoundProfile bind(Profile profile, boolean withExamples) {
        return profile.bind(home.settings().parametersOf(profile), withExamples)
                .withKeyVersions(keys.read().activeVersions());
    }

    /** Stores a profile in the home. Who may do so, and its journal entry, are the caller's business. */
    public void install(Profile profile) {
        store(profile, home.subfolder(FOLDER));
    }

    public List<String> installedNames() {
        return namesIn(home.file(FOLDER));
    }

    private static void store(Profile profile, Path folder) {
        DurableFiles.replace(
                folder.resolve(profile.name() + ENDING),
                out -> out.write(profile.source().getBytes(StandardCharsets.UTF_8)));
    }

    private static List<String> namesIn(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(ENDING))
                    .map(name -> name.substring(0, name.length() - ENDING.length()))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(folder, e);
        }
    }

    private Path fileOf(String name) {
        return home.file(FOLDER).resolve(name + ENDING);
    }
}
