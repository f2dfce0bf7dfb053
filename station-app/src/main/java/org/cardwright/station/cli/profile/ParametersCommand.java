package org.cardwright.station.cli.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.profiles.Parameter;
import org.cardwright.profiles.Profile;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code profile parameters}. */
@Command(name = "parameters", description = "Lists a profile's parameters with their values in this home.")
final class ParametersCommand extends StationCommand {
    @Mixin
    private ProfileArgument argument = new ProfileArgument();

    @Override
    protected int run(Invocation invocation) {
        Profile profile = argument.profile(invocation);
        Map<String, String> stored = ProfileArgument.storedValues(invocation, profile);
        boolean rehearsal = !invocation.hasHome() || invocation.home().isRehearsal();
        List<List<String>> table = new ArrayList<>(List.of(List.of("NAME", "VALUE", "FROM", "MEANING")));
        for (Parameter parameter : profile.parameters()) {
            Optional<String> set = Optional.ofNullable(stored.get(parameter.name()));
            Optional<String> value =
                    set.or(parameter::defaultValue).or(() -> parameter.example().filter(example -> rehearsal));
            table.add(List.of(
                    parameter.name(),
                    value.orElse(""),
                    origin(parameter, set.isPresent(), rehearsal),
                    parameter.description().toString()));
        }
        invocation.terminal().table(table);
        return DONE;
    }

    private static String origin(Parameter parameter, boolean set, boolean rehearsal) {
        if (set) {
            return "set";
        }
        if (!parameter.isUnset()) {
            return "default";
        }
        return rehearsal ? "example" : "UNSET";
    }
}
