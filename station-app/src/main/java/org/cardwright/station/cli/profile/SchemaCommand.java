package org.cardwright.station.cli.profile;

import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;

/** {@code profile schema}. */
@Command(name = "schema", description = "Prints the JSON Schema of profiles, for an editor.")
final class SchemaCommand extends StationCommand {
    @Override
    protected int run(Invocation invocation) {
        invocation.terminal().out().print(Profiles.schema());
        return DONE;
    }
}
