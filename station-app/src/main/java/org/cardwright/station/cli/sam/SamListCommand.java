package org.cardwright.station.cli.sam;

import java.io.IOException;
import java.util.List;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Uid;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.sam.SamReading;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code sam list}. */
@Command(
        name = "list",
        description = "Shows the station's own SAMs, with their keys and the counters that those use."
                + " Exits 1 if one is missing or was swapped.")
final class SamListCommand extends StationCommand {
    private static final int KEYS_PER_LINE = 6;

    @Option(names = "--json", description = "Prints everything as JSON, with all counters.")
    private boolean json;

    record Listed(
            Uid serial,
            String place,
            boolean master,
            @Nullable SamJson content,
            @Nullable String problem) {}

    @Override
    protected int run(Invocation invocation) throws IOException {
        Actor actor = invocation.actor();
        List<SamOffice.Found> sams =
                new SamOffice(invocation.unlockedStation()).list(actor, invocation.progress("Reading SAMs"));
        Terminal terminal = invocation.terminal();
        if (json) {
            terminal.json(sams.stream().map(SamListCommand::listed).toList());
        } else if (sams.isEmpty()) {
            terminal.say("This station has no SAMs. \"sam attach\" adds one."
                    + (invocation.home().isRehearsal() ? " A rehearsal makes simulated ones when it needs them." : ""));
        } else {
            sams.forEach(sam -> describe(terminal, sam));
        }
        return sams.stream().anyMatch(sam -> sam.problem().isPresent()) ? CHECK_FAILED : DONE;
    }

    private static void describe(Terminal terminal, SamOffice.Found found) {
        AttachedSam sam = found.sam();
        String kind = found.reading().map(reading -> reading.kind() + ", ").orElse("");
        terminal.say("%s  %s%s (%s)".formatted(sam.serial(), kind, sam.chip().title(), sam.place()));
        found.problem().ifPresent(problem -> terminal.say("  " + problem));
        found.reading().ifPresent(reading -> {
            List<String> keys = reading.keys().stream().map(SamReading.Key::id).toList();
            for (int from = 0; from < keys.size(); from += KEYS_PER_LINE) {
                terminal.say("  " + String.join(", ", keys.subList(from, Math.min(keys.size(), from + KEYS_PER_LINE))));
            }
            for (SamReading.Counter counter : reading.countersInUse()) {
                terminal.say("  counter %d: %d of %d%s"
                        .formatted(
                                counter.number(), counter.value(), counter.ceiling(), SamReadCommand.warning(counter)));
            }
        });
    }

    private static Listed listed(SamOffice.Found found) {
        return new Listed(
                found.sam().serial(),
                found.sam().place().toString(),
                found.sam().master(),
                found.reading().map(SamJson::of).orElse(null),
                found.problem().map(Message::toString).orElse(null));
    }
}
