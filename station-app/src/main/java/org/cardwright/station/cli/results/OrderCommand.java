package org.cardwright.station.cli.results;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Serial;
import org.cardwright.engine.order.EarlierBatches;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderLayouts;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.IssueOptions;
import org.cardwright.station.cli.ReadingOptions;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code order}. */
@Command(
        name = "order",
        description = "Works with order files.",
        subcommands = {OrderCommand.Check.class, OrderCommand.Template.class})
public final class OrderCommand {
    @Command(
            name = "check",
            sortOptions = false,
            description = {
                "Checks an order and prints it as clean CSV: uid, serial, then the profile's own columns.",
                "With a home, it also checks the serials against earlier batches."
            })
    static final class Check extends StationCommand {
        @Parameters(paramLabel = "FILE", description = "The order, as text or a workbook.")
        private Path file = Path.of("");

        @Option(
                names = "--profile",
                paramLabel = "P",
                required = true,
                description = "A profile's name, or its YAML file.")
        private String profileName = "";

        @Mixin
        private IssueOptions issue = new IssueOptions();

        @Option(names = "--first-serial", paramLabel = "N", description = "Numbers a FILE of UIDs from N.")
        private @Nullable Serial first;

        @Mixin
        private ReadingOptions reading = new ReadingOptions();

        @Override
        protected int run(Invocation invocation) throws IOException {
            Order order = invocation.hasHome()
                    ? readAtHome(invocation)
                    : read(invocation, issue.rules(Profiles.find(profileName).rehearsal()));
            OutputStream out = new BufferedOutputStream(invocation.terminal().out(), 1 << 16);
            invocation.terminal().endProgress();
            order.writeCsv(out);
            out.flush();
            ReadingOptions.report(order, invocation.terminal());
            return DONE;
        }

        private Order readAtHome(Invocation invocation) {
            Station station = invocation.station();
            Actor actor = invocation.actor();
            Profile profile = station.profiles().find(profileName);
            return EarlierBatches.check(
                    actor,
                    () -> read(invocation, issue.rules(station.profiles().bind(profile))),
                    profile.name(),
                    station.ledger(),
                    invocation.progress("Checking earlier batches"));
        }

        private Order read(Invocation invocation, OrderRules rules) {
            return Order.read(file, rules, reading.reading(first), invocation.progress("Reading the order"));
        }
    }

    @Command(
            name = "template",
            sortOptions = false,
            description = "Writes an xlsx workbook with a profile's columns, to fill in.")
    static final class Template extends StationCommand {
        @Option(
                names = "--profile",
                paramLabel = "P",
                required = true,
                description = "A profile's name, or its YAML file.")
        private String profileName = "";

        @Option(names = "--out", paramLabel = "FILE", description = "A new file. Default: order-P.xlsx.")
        private @Nullable Path out;

        @Mixin
        private IssueOptions issue = new IssueOptions();

        @Override
        protected int run(Invocation invocation) {
            Profile profile = invocation.hasHome()
                    ? invocation.station().profiles().find(profileName)
                    : Profiles.find(profileName);
            OrderRules rules = issue.rules(profile.rehearsal());
            Path file = out != null ? out : Path.of("order-" + profile.name() + ".xlsx");
            if (Files.exists(file)) {
                throw badInput(file + " exists, and may be filled in. Name another file with --out.");
            }
            DurableFiles.replace(file, stream -> OrderLayouts.writeTemplate(rules, stream));
            invocation.terminal().say("Wrote " + file + ". Fill in a row for each card.");
            return DONE;
        }
    }
}
