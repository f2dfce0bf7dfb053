package org.cardwright.station.cli.profile;

import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code profile show}. */
@Command(name = "show", description = "Prints a profile's YAML, to review it or to start one of your own from it.")
final class ShowProfileCommand extends StationCommand {
    @Mixin
    private ProfileArgument argument = new ProfileArgument();

    @Override
    protected int run(Invocation invocation) {
        argument.source(invocation).lines().forEach(invocation.terminal()::say);
        return DONE;
    }
}
