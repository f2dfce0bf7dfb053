package org.cardwright.station.cli.desk;

import java.io.IOException;
import java.util.List;
import org.cardwright.common.Actor;
import org.cardwright.common.Uid;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.shift.Papers;
import org.cardwright.engine.desk.shift.Shift;
import org.cardwright.engine.desk.shift.Shifts;
import org.cardwright.engine.station.Station;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The desk's commands that need no card. */
final class OfficeCommands {
    private OfficeCommands() {}

    @Command(name = "doubts", description = "Lists the actions whose card left too soon. Showing the card settles one.")
    static final class Doubts extends StationCommand {
        @Override
        protected int run(Invocation invocation) {
            List<Operation> open = Desk.of(invocation.station()).inDoubt(invocation.actor());
            open.forEach(operation ->
                    invocation.terminal().say(DeskText.receipt(new Receipt(operation, Receipt.Outcome.IN_DOUBT))));
            if (open.isEmpty()) {
                invocation.terminal().say("No action is in doubt.");
            }
            return DONE;
        }
    }

    @Command(
            name = "settle",
            description =
                    "Closes an action whose card will not come back, or no longer shows what happened. It writes to no card, and takes a --second person.")
    static final class Settle extends StationCommand {
        @Parameters(index = "0", paramLabel = "RECEIPT", description = "The action's number.")
        private long number;

        @Parameters(index = "1", paramLabel = "done|cancelled", description = "Whether it took effect.")
        private Verdict verdict = Verdict.CANCELLED;

        private enum Verdict {
            DONE,
            CANCELLED
        }

        @Override
        protected int run(Invocation invocation) {
            Actor actor = invocation.actor();
            Actor second = invocation.second();
            invocation
                    .terminal()
                    .say(DeskText.receipt(Desk.of(invocation.unlockedStation())
                            .settle(actor, second, number, verdict == Verdict.DONE)));
            return DONE;
        }
    }

    @Command(name = "receipt", description = "Shows or prints a receipt again.")
    static final class PrintReceipt extends StationCommand {
        @Parameters(paramLabel = "RECEIPT", description = "Its number.")
        private long number;

        @Mixin
        private PaperOptions paper = new PaperOptions();

        @Override
        protected int run(Invocation invocation) {
            Station station = invocation.station();
            Receipt receipt = new Shifts(station).receipt(invocation.actor(), number);
            invocation.terminal().say(DeskText.receipt(receipt));
            paper.deliver(() -> Papers.receipt(station, receipt, paper.locale()));
            return DONE;
        }
    }

    @Command(name = "shift", sortOptions = false, description = "Adds up the shift from the journal.")
    static final class EndShift extends StationCommand {
        @Option(names = "--close", description = "Ends the shift; the next action starts a new one.")
        private boolean close;

        @Option(names = "--number", paramLabel = "N", description = "Shows a closed shift again.")
        private @Nullable Long number;

        @Option(names = "--json", description = "Prints the total as JSON.")
        private boolean json;

        @Mixin
        private PaperOptions paper = new PaperOptions();

        @Override
        protected int run(Invocation invocation) throws IOException {
            if (close && number != null) {
                throw badInput("Give --close or --number, not both.");
            }
            Station station = invocation.station();
            Shifts shifts = new Shifts(station);
            Actor actor = invocation.actor();
            Shift shift =
                    close ? shifts.close(actor) : number == null ? shifts.current(actor) : shifts.closed(actor, number);
            if (json) {
                invocation.terminal().json(DeskJson.of(shift));
            } else {
                show(invocation.terminal(), shift, station.isRehearsal());
            }
            paper.deliver(() -> Papers.shift(station, shift, paper.locale()));
            return DONE;
        }

        private static void show(Terminal terminal, Shift shift, boolean rehearsal) {
            terminal.say("Shift " + shift.number() + (shift.closed() ? ", closed" : ", open")
                    + (rehearsal ? " (rehearsal)" : "") + ". Cancelled actions: " + shift.cancelled() + ".");
            DeskText.section(
                    terminal,
                    List.of("Scheme", "Agent", "Action", "Count", "Cash"),
                    shift.rows().stream()
                            .map(row -> List.of(
                                    row.profile(),
                                    row.agent(),
                                    row.action().id(),
                                    Long.toString(row.count()),
                                    Quantity.cents(row.cash()).text().toString())));
            shift.cash()
                    .forEach((profile, cents) -> terminal.say("Total for " + profile + ": "
                            + Quantity.cents(cents).text()));
            shift.inDoubt()
                    .forEach(open -> terminal.say(
                            "Not in the total: " + DeskText.receipt(new Receipt(open, Receipt.Outcome.IN_DOUBT))));
        }
    }

    @Command(
            name = "erase",
            description =
                    "Erases what this station keeps of a card and its holder. The card can then no longer be replaced here.")
    static final class Erase extends StationCommand {
        @Parameters(paramLabel = "UID|SERIAL", description = "The card.")
        private String card = "";

        @Option(names = "--profile", paramLabel = "NAME", required = true, description = "Its scheme.")
        private String profile = "";

        @Override
        protected int run(Invocation invocation) {
            Uid uid = Desk.of(invocation.unlockedStation()).erase(invocation.actor(), profile, card);
            invocation.terminal().say("Nothing about the holder of card " + uid + " is kept here any more.");
            return DONE;
        }
    }
}
