package org.cardwright.station.cli.batch;

import org.cardwright.common.Role;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code encode}. */
@Command(name = "encode", description = "Runs an order. Run again, it resumes.", sortOptions = false)
public final class EncodeCommand extends StationCommand {
    @Mixin
    private OrderOptions order = new OrderOptions();

    @ArgGroup(multiplicity = "1")
    private ReaderOptions readers = new ReaderOptions();

    @Mixin
    private TimingOption timing = new TimingOption();

    @Override
    protected int run(Invocation invocation) {
        return readers.run(invocation, order.read(invocation, Role.OPERATOR), timing.timing());
    }
}
