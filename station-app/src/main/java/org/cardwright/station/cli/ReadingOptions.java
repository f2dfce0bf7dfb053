package org.cardwright.station.cli;

import java.util.Optional;
import org.cardwright.common.Serial;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderReading;
import org.cardwright.engine.order.UidForm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a person says about an order's file. Declare it as a {@code @Mixin}. */
public final class ReadingOptions {
    @Mixin
    private ColumnOptions columns = new ColumnOptions();

    @Option(
            names = "--uids",
            paramLabel = "FORM",
            description = "Confirms how the UIDs are written: hex, reversed, decimal or decimal-reversed.")
    private @Nullable String uids;

    public OrderReading reading(@Nullable Serial firstSerial) {
        return new OrderReading(
                columns.choices(), Optional.ofNullable(uids).map(UidForm::named), Optional.ofNullable(firstSerial));
    }

    /** Warnings come last, where they are seen. */
    public static void report(Order order, Terminal terminal) {
        order.notices().forEach(terminal::note);
        order.summary().forEach(terminal::note);
        order.warnings().forEach(warning -> terminal.note("*** WARNING: " + warning));
    }
}
