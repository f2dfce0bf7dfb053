package org.cardwright.engine.station;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Chip;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;

/** The profiles that a home knows: those installed in it, then the built-in ones. It needs no lock. */
public final class StationProfiles {
    /** The type of the journal entry that says which profile was approved. */
    public static final String INSTALLED = "profile.installed";

    /** The type of the entry whose fields {@code new.<name>} hold a profile's approved parameters. */
    public static final String PARAMETERS_CHANGED = "parameter.changed";

    private static final Texts TEXTS = Texts.of(StationProfiles.class);
    private static final String FOLDER = "profiles";
    private static final String ENDING = ".yaml";

    private final Home home;

    public StationProfiles(Home home) {
        this.home = home;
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

    /** Under this home's parameters, with the key versions that the profile itself names. */
    public BoundProfile bind(Profile profile) {
        return bind(profile, home.isRehearsal());
    }

    /**
     * That chip's profiles, for decoding cards. Examples stand in for unset parameters, so that a station which only reads
     * need not be given those that only encoding uses.
     */
    public List<BoundProfile> forReading(Chip chip) {
        return all().stream()
                .filter(profile -> profile.chip() == chip)
                .map(this::forReading)
                .toList();
    }

    public BoundProfile forReading(Profile profile) {
        return bind(profile, true);
    }

    private BoundProfile bind(Profile profile, boolean withExamples) {
        return profile.bind(home.settings().parametersOf(profile), withExamples);
    }

    /** Stores a profile in the home. Who may do so, and its journal entry, are the caller's business. */
    public void install(Profile profile) {
        home.subfolder(FOLDER);
        DurableFiles.replace(
                fileOf(profile.name()), out -> out.write(profile.source().getBytes(StandardCharsets.UTF_8)));
    }

    public List<String> installedNames() {
        Path folder = home.file(FOLDER);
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
