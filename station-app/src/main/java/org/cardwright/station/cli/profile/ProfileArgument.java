package org.cardwright.station.cli.profile;

import java.util.Map;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.cli.Invocation;
import picocli.CommandLine.Parameters;

/** The profile that a command is about. Where there is no home, it is a built-in one or a file. */
final class ProfileArgument {
    @Parameters(index = "0", paramLabel = "P", description = "A profile's name, or a YAML file.")
    private String word = "";

    String word() {
        return word;
    }

    String source(Invocation invocation) {
        return invocation.hasHome() ? new StationProfiles(invocation.home()).source(word) : Profiles.source(word);
    }

    Profile profile(Invocation invocation) {
        return Profiles.parse(source(invocation), word);
    }

    /** The values that the home has set, if there is a home. */
    static Map<String, String> storedValues(Invocation invocation, Profile profile) {
        return invocation.hasHome() ? invocation.home().settings().parametersOf(profile) : Map.of();
    }
}
