package org.cardwright.station.cli.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cardwright.common.Actor;
import org.cardwright.engine.access.Machine;
import org.cardwright.engine.administration.Agreement;
import org.cardwright.engine.remote.ApiSettings;
import org.cardwright.engine.remote.Machines;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.batch.ListenOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code machine}. Tokens are managed beside a station that is serving. */
@Command(
        name = "machine",
        description = "Gives and revokes encoding machines' tokens for the line API.",
        subcommands = {
            MachineCommand.Add.class,
            MachineCommand.ListMachines.class,
            MachineCommand.Revoke.class,
            MachineCommand.Listen.class
        })
public final class MachineCommand {
    @Command(
            name = "add",
            description = "Prints a new machine's token, this once. Takes an administrator and a second person.")
    static final class Add extends StationCommand {
        @Parameters(paramLabel = "NAME", description = "Letters, digits, dots, dashes and underscores.")
        private String name = "";

        @Override
        protected int run(Invocation invocation) {
            String token = new Machines(invocation.home())
                    .add(new Agreement(invocation.visitor(), invocation.secondVisitor()), name);
            invocation.terminal().note("The token of " + name + ", which cannot be shown again:");
            invocation.terminal().say(token);
            return DONE;
        }
    }

    @Command(name = "list", description = "Lists the machines.")
    static final class ListMachines extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            Actor viewer = invocation.visitor();
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("MACHINE", "STATE", "ADDED", "BY"));
            for (Machine machine : new Machines(invocation.home()).all(viewer)) {
                rows.add(List.of(
                        machine.name(),
                        machine.isRevoked() ? "revoked" : "valid",
                        machine.added().toString(),
                        machine.addedBy()));
            }
            invocation.terminal().table(rows);
            return DONE;
        }
    }

    @Command(name = "listen", description = "Stores where the line API listens, and whether the window serves it.")
    static final class Listen extends StationCommand {
        @Mixin
        private ListenOptions listen = new ListenOptions();

        @Option(names = "--in-window", negatable = true, description = "Whether the window serves it.")
        private @Nullable Boolean inWindow;

        @Override
        protected int run(Invocation invocation) {
            ApiSettings stored = ApiSettings.load(invocation.home());
            ApiSettings wanted = listen.over(stored, Objects.requireNonNullElse(inWindow, stored.enabled()));
            if (!wanted.equals(stored)) {
                wanted.store(invocation.station(), invocation.actor());
            }
            invocation
                    .terminal()
                    .say("%s port %d; the window %s it."
                            .formatted(
                                    wanted.address(), wanted.port(), wanted.enabled() ? "serves" : "does not serve"));
            return DONE;
        }
    }

    @Command(name = "revoke", description = "Ends a machine's token within a second, even while the API serves.")
    static final class Revoke extends StationCommand {
        @Parameters(paramLabel = "NAME", description = "As \"machine list\" shows it.")
        private String name = "";

        @Override
        protected int run(Invocation invocation) {
            new Machines(invocation.home()).revoke(invocation.visitor(), name);
            invocation.terminal().say("The token of " + name + " is revoked.");
            return DONE;
        }
    }
}
