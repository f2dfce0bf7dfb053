package org.cardwright.station.cli.batch;

import java.nio.file.Path;
import java.util.Objects;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code encode}. */
@Command(name = "encode", description = "Runs an order. Run again, it resumes.", sortOptions = false)
public final class EncodeCommand extends StationCommand {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The order, as CSV or xlsx.")
    private @Nullable Path file;

    @Option(names = "--profile", paramLabel = "P", required = true, description = "A profile's name, or its YAML file.")
    private String profileName = "";

    @ArgGroup(exclusive = false)
    private @Nullable Range range;

    @ArgGroup(multiplicity = "1")
    private ReaderOptions readers = new ReaderOptions();

    @Mixin
    private TimingOption timing = new TimingOption();

    static final class Range {
        @Option(
                names = "--first-serial",
                paramLabel = "N",
                required = true,
                description = "In place of FILE: serials from N on go to cards as they come.")
        private Serial first = new Serial(0);

        @Option(names = "--count", paramLabel = "N", required = true, description = "How many such serials.")
        private int count;
    }

    @Override
    protected int run(Invocation invocation) {
        if ((file == null) == (range == null)) {
            throw badInput("Give either an order's file, or --first-serial and --count.");
        }
        Station station = invocation.station();
        invocation.actor().require(Role.OPERATOR);
        Profile profile = station.profiles().find(profileName);
        OrderRules rules = OrderRules.of(station.profiles().bind(profile));
        Order order = range != null
                ? Order.range(range.first, range.count, rules)
                : Order.read(Objects.requireNonNull(file), rules, invocation.progress("Reading the order"));
        order.notices().forEach(invocation.terminal()::note);
        return readers.run(invocation, BatchRequest.of(profile, order), timing.timing());
    }
}
