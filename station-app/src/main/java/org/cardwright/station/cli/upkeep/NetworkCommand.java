package org.cardwright.station.cli.upkeep;

import java.util.List;
import org.cardwright.common.Actor;
import org.cardwright.engine.administration.StationSettings;
import org.cardwright.engine.kiosk.NetworkAddress;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code network}. */
@Command(
        name = "network",
        description = "Shows and sets the network address of a kiosk. For an administrator.",
        subcommands = {NetworkCommand.Show.class, NetworkCommand.Change.class})
public final class NetworkCommand {
    private static void show(Invocation invocation, Actor viewer) {
        NetworkAddress set = StationSettings.networkShownTo(viewer);
        invocation
                .terminal()
                .table(List.of(
                        row("address", set.isAutomatic() ? "dhcp" : set.address()),
                        row("gateway", set.gateway()),
                        row("name-server", set.nameServer()),
                        row("time-server", set.timeServer()),
                        row("in-use", String.join(", ", NetworkAddress.inUse()))));
    }

    private static List<String> row(String name, String value) {
        return List.of(name, value.isEmpty() ? "-" : value);
    }

    @Command(name = "show", description = "Shows what is set, and the addresses in use.")
    static final class Show extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            show(invocation, invocation.visitor());
            return DONE;
        }
    }

    @Command(name = "set", description = "Replaces all its settings, and journals it.", sortOptions = false)
    static final class Change extends StationCommand {
        @Parameters(paramLabel = "ADDRESS", description = "dhcp, or a fixed address such as 192.0.2.10/24.")
        private String address = "";

        @Option(names = "--gateway", paramLabel = "IP", description = "For a fixed address.")
        private String gateway = "";

        @Option(names = "--name-server", paramLabel = "IP", description = "The DNS server.")
        private String nameServer = "";

        @Option(names = "--time-server", paramLabel = "IP", description = "The NTP server, such as the authority's.")
        private String timeServer = "";

        @Override
        protected int run(Invocation invocation) {
            NetworkAddress wanted = new NetworkAddress(
                    address.equalsIgnoreCase("dhcp") ? "" : address, gateway, nameServer, timeServer);
            new StationSettings(invocation.station()).network(invocation.actor(), wanted);
            show(invocation, invocation.actor());
            return DONE;
        }
    }
}
