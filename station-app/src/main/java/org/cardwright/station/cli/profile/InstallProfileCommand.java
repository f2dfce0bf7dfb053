package org.cardwright.station.cli.profile;

import java.nio.file.Path;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.ProfileChanges;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.profiles.yaml.Finding;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code profile install}. */
@Command(
        name = "install",
        description = {
            "Adds a profile to the home, or replaces the one of its name. Production uses no other file.",
            "It takes an administrator (--user) and another administrator or an officer (--second)."
        })
final class InstallProfileCommand extends StationCommand {
    @Parameters(paramLabel = "FILE", description = "The profile's YAML file.")
    private Path file = Path.of("");

    @Override
    protected int run(Invocation invocation) {
        Profile profile = Profiles.read(file);
        Station station = invocation.station();
        Terminal terminal = invocation.terminal();
        boolean replaces = station.profiles().names().contains(profile.name());
        terminal.note(
                "%s %s, SHA-256 %s".formatted(replaces ? "Replacing" : "Adding", profile.name(), profile.digest()));
        Profiles.check(profile.source(), station.home().settings()::parametersOf).findings().stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .forEach(finding -> terminal.note(finding.describe()));
        new ProfileChanges(station).install(new Agreement(invocation.actor(), invocation.second()), profile);
        terminal.say("Installed " + profile.name() + ".");
        return DONE;
    }
}
