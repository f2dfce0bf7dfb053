package org.cardwright.station.cli.profile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.common.Bytes;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.Parameter;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code profile list}. */
@Command(name = "list", description = "Lists the built-in profiles and those installed in the home.")
final class ListProfilesCommand extends StationCommand {
    @Option(names = "--json", description = "Prints it as JSON.")
    private boolean json;

    record Row(String name, String chip, String title, boolean installed, List<String> unsetParameters, Bytes digest) {}

    @Override
    protected int run(Invocation invocation) throws IOException {
        Optional<StationProfiles> home =
                invocation.hasHome() ? Optional.of(new StationProfiles(invocation.home())) : Optional.empty();
        List<String> installed = home.map(StationProfiles::installedNames).orElse(List.of());
        List<Row> rows = home.map(StationProfiles::all).orElseGet(Profiles::allBuiltIn).stream()
                .map(profile -> new Row(
                        profile.name(),
                        profile.chip().id(),
                        profile.title(),
                        installed.contains(profile.name()),
                        profile.unsetParameters(ProfileArgument.storedValues(invocation, profile)).stream()
                                .map(Parameter::name)
                                .toList(),
                        profile.digest()))
                .toList();
        if (json) {
            invocation.terminal().json(rows);
        } else {
            List<List<String>> table = new ArrayList<>(List.of(List.of("NAME", "CHIP", "TITLE")));
            rows.forEach(row ->
                    table.add(List.of(row.name(), row.chip(), row.title() + (row.installed() ? " (installed)" : ""))));
            invocation.terminal().table(table);
        }
        return DONE;
    }
}
