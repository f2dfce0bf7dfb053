package org.cardwright.station.cli.sam;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.cardwright.common.Actor;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code sam read}. */
@Command(name = "read", description = "Shows a SAM's kind, its keys, and every counter against its ceiling.")
final class SamReadCommand extends StationCommand {
    @ArgGroup(multiplicity = "1")
    private SamSource source = new SamSource();

    @Option(names = "--json", description = "Prints it as JSON.")
    private boolean json;

    static String warning(SamReading.Counter counter) {
        if (counter.left() == 0) {
            return "  AT ITS CEILING";
        }
        return counter.left() < SamReading.FEW_USES ? "  near its ceiling" : "";
    }

    @Override
    protected int run(Invocation invocation) throws IOException {
        Actor actor = invocation.actor();
        SamReading sam = new SamOffice(invocation.unlockedStation()).read(actor, source.place(invocation));
        Terminal terminal = invocation.terminal();
        if (json) {
            terminal.json(SamJson.of(sam));
            return DONE;
        }
        terminal.say("%s  %s, %s".formatted(sam.serial(), sam.kind(), sam.chip().title()));
        sam.notes().forEach(terminal::say);
        table(
                terminal,
                List.of("key", "name", "counter", "rights"),
                sam.keys().stream()
                        .map(key -> List.of(
                                key.id(),
                                key.name(),
                                key.counter().isPresent()
                                        ? Integer.toString(key.counter().getAsInt())
                                        : "-",
                                key.detail())));
        List<SamReading.Counter> inUse = sam.countersInUse();
        table(
                terminal,
                List.of("counter", "value", "ceiling", "left"),
                sam.counters().stream()
                        .map(counter -> List.of(
                                Integer.toString(counter.number()),
                                Long.toString(counter.value()),
                                Long.toString(counter.ceiling()),
                                inUse.contains(counter) ? counter.left() + warning(counter) : "-")));
        return DONE;
    }

    private static void table(Terminal terminal, List<String> headings, Stream<List<String>> content) {
        List<List<String>> rows = Stream.concat(Stream.of(headings), content).toList();
        if (rows.size() > 1) {
            terminal.say("");
            terminal.table(rows);
        }
    }
}
