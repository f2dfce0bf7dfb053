package org.cardwright.station.cli.batch;

import java.nio.file.Path;
import java.util.Objects;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.IssueOptions;
import org.cardwright.station.cli.ReadingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An order and its profile. Declare it as a {@code @Mixin}. */
public final class OrderOptions {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The order, as text or a workbook.")
    private @Nullable Path file;

    @Option(names = "--profile", paramLabel = "P", required = true, description = "A profile's name, or its YAML file.")
    private String profileName = "";

    @Option(
            names = "--first-serial",
            paramLabel = "N",
            description =
                    "Numbers a FILE of UIDs from N. With --count and no FILE, serials from N on go to cards as they come.")
    private @Nullable Serial first;

    @Option(names = "--count", paramLabel = "N", description = "How many such serials.")
    private @Nullable Integer count;

    @Mixin
    private IssueOptions issue = new IssueOptions();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    /** Reads the order, for a user with one of these roles. */
    public BatchRequest read(Invocation invocation, Role... anyOf) {
        if (file == null ? first == null || count == null : count != null) {
            throw new Refusal(
                    Refusal.Kind.BAD_INPUT,
                    Message.verbatim("Give either an order's file, or --first-serial and --count."));
        }
        Station station = invocation.station();
        invocation.actor().require(anyOf);
        Profile profile = station.profiles().find(profileName);
        OrderRules rules = issue.rules(station.profiles().bind(profile));
        Order order = first != null && count != null
                ? Order.range(first, count, rules)
                : Order.read(
                        Objects.requireNonNull(file),
                        rules,
                        reading.reading(first),
                        invocation.progress("Reading the order"));
        ReadingOptions.report(order, invocation.terminal());
        if (!station.isRehearsal()) {
            profile.caveats().forEach(invocation.terminal()::note);
        }
        return BatchRequest.of(profile, order);
    }
}
