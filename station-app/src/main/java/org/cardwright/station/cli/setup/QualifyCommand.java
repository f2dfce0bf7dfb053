package org.cardwright.station.cli.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Actor;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.qualify.Qualification;
import org.cardwright.engine.qualify.Qualifier;
import org.cardwright.simulator.field.Timing;
import org.cardwright.station.cli.CardSource;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code reader qualify}. */
@Command(
        name = "qualify",
        description =
                "Tries a reader and a spare card against what Cardwright assumes, times each command, restores the"
                        + " card and writes a report. In a rehearsal only. Exits with 1 if an assumption broke or the card was"
                        + " not restored.")
final class QualifyCommand extends StationCommand {
    static final class Place {
        @Option(names = "--reader", paramLabel = "NAME", description = "The reader that has the spare card.")
        private @Nullable String reader;

        @Option(
                names = "--simulate",
                paramLabel = "CHIP",
                description = "A blank simulated card instead: desfire-ev1, desfire-ev3, classic-1k, classic-4k,"
                        + " ultralight-ev1, calypso or cipurse.")
        private String chip = "";
    }

    @ArgGroup(multiplicity = "1")
    private Place place = new Place();

    @Option(
            names = "--irreversible",
            description = "Also runs the checks that may change the card for good. Without it a person at the"
                    + " terminal is asked, and a script leaves them out.")
    private boolean irreversible;

    @Option(names = "--out", paramLabel = "FILE", description = "A copy of the report, which is JSON.")
    private @Nullable Path out;

    @Override
    protected int run(Invocation invocation) {
        Qualifier qualifier = new Qualifier(invocation.station());
        Actor actor = invocation.actor();
        CardReader reader = invocation.closeLater(
                place.reader == null
                        ? Qualifier.simulatedReader(place.chip, Timing.FIELD)
                        : PcscReaders.open(AttachedReaders.resolve(invocation.home(), place.reader)));
        CardLink card = CardSource.await(invocation, reader);
        Qualifier.Spare spare = qualifier.meet(actor, reader, card);
        boolean allowed = irreversible || agrees(invocation.terminal(), spare);
        Qualification report = qualifier.run(actor, reader, card, spare, allowed, invocation.progress("Qualifying"));
        print(invocation.terminal(), report);
        invocation.terminal().say("Report: " + qualifier.fileOf(report));
        if (out != null) {
            report.writeTo(out);
        }
        return report.passed() ? DONE : CHECK_FAILED;
    }

    private static boolean agrees(Terminal terminal, Qualifier.Spare spare) {
        if (spare.irreversible().isEmpty()) {
            return false;
        }
        terminal.note(spare.irreversible().get());
        if (!terminal.isInteractive()) {
            terminal.note("Those checks are left out. --irreversible allows them.");
            return false;
        }
        return terminal.ask("Type yes to allow that on " + spare.uid() + ", or press Enter to leave it out")
                .equalsIgnoreCase("yes");
    }

    private static void print(Terminal terminal, Qualification report) {
        terminal.say(report.subject());
        terminal.say("");
        List<List<String>> findings = new ArrayList<>();
        for (Qualification.Finding finding : report.findings()) {
            findings.add(List.of(
                    finding.verdict().title().toString(), finding.assumption().toString()));
            finding.detail().ifPresent(detail -> findings.add(List.of("", "  " + detail)));
        }
        terminal.table(findings);
        terminal.say("");
        List<List<String>> times = new ArrayList<>();
        times.add(List.of("COMMAND", "EXCHANGES", "MEAN MS", "SLOWEST MS"));
        for (Qualification.CommandTime time : report.commands()) {
            times.add(List.of(
                    time.command(),
                    Long.toString(time.exchanges()),
                    Double.toString(time.meanMillis()),
                    Double.toString(time.slowestMillis())));
        }
        terminal.table(times);
        terminal.say("");
        terminal.say(report.summary() + " " + report.cardState().title());
    }
}
