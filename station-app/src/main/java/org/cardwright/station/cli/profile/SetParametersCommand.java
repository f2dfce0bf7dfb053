package org.cardwright.station.cli.profile;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.administration.ProfileChanges;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code profile set}. */
@Command(
        name = "set",
        description =
                "Sets a profile's parameters. It takes an administrator (--user) and another administrator or an officer (--second).")
final class SetParametersCommand extends StationCommand {
    @Mixin
    private ProfileArgument argument = new ProfileArgument();

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "NAME=VALUE",
            description = "An empty value unsets the parameter.")
    private Map<String, String> typed = new LinkedHashMap<>();

    @Override
    protected int run(Invocation invocation) {
        Station station = invocation.station();
        Profile profile = station.profiles().find(argument.word());
        ProfileChanges profiles = new ProfileChanges(station);
        Map<String, String> changes = profiles.changes(profile, typed);
        if (changes.isEmpty()) {
            invocation.terminal().say("Nothing changes: " + profile.name() + " has these values already.");
            return DONE;
        }
        changes.forEach((name, value) ->
                invocation.terminal().note(name + (value.isEmpty() ? " will be unset" : " will be " + value)));
        profiles.setParameters(new Agreement(invocation.actor(), invocation.second()), profile, typed);
        invocation.terminal().say("Changed in " + profile.name() + ": " + String.join(", ", changes.keySet()) + ".");
        return DONE;
    }
}
