package org.cardwright.station.cli.card;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.cardwright.common.Actor;
import org.cardwright.common.Uid;
import org.cardwright.engine.cipurse.CardTest;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.engine.station.Station;
import org.cardwright.station.cli.CardSource;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import org.cardwright.station.cli.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code card test}. */
@Command(
        name = "test",
        description = {
            "Proves a finished ARTESP card with a finished lane SAM: reads its balance or credential, and shows that the debit key cannot credit.",
            "A rehearsal also credits 1.00 and debits it again."
        },
        sortOptions = false)
final class TestCommand extends StationCommand {
    @ArgGroup(multiplicity = "1")
    private CardSource source = new CardSource();

    @ArgGroup
    private LaneSam laneSam = new LaneSam();

    @Option(names = "--json", description = "Prints it as JSON.")
    private boolean json;

    static final class LaneSam {
        @Option(
                names = "--sam-reader",
                paramLabel = "NAME",
                description = "The reader that has the lane SAM. Default: a lane SAM that is attached to the station.")
        private @Nullable String reader;

        @Option(names = "--sam", paramLabel = "CSN", description = "An attached lane SAM, or a simulated one.")
        private @Nullable Uid csn;

        Optional<SamPlace> place(Invocation invocation) {
            return reader != null
                    ? Optional.of(new SamPlace.InReader(AttachedReaders.resolve(invocation.home(), reader)))
                    : Optional.ofNullable(csn).map(SamPlace.BySerial::new);
        }
    }

    record Step(boolean passed, String finding) {}

    record Result(Uid uid, String profile, Uid sam, String mode, boolean passed, List<Step> steps) {}

    @Override
    protected int run(Invocation invocation) throws IOException {
        Actor actor = invocation.actor();
        Station station = invocation.unlockedStation();
        CardTest.Report report =
                new SamOffice(station).testCard(actor, source.card(invocation), laneSam.place(invocation));
        List<Step> steps = report.steps().stream()
                .map(step -> new Step(step.passed(), step.finding().toString()))
                .toList();
        Terminal terminal = invocation.terminal();
        if (json) {
            String mode = station.home().identity().mode().id();
            terminal.json(new Result(report.uid(), report.profile(), report.sam(), mode, report.passed(), steps));
        } else {
            terminal.say("%s%s card %s, with lane SAM %s"
                    .formatted(
                            station.isRehearsal() ? "REHEARSAL: " : "", report.profile(), report.uid(), report.sam()));
            terminal.table(steps.stream()
                    .map(step -> List.of(step.passed() ? "ok" : "FAILED", step.finding()))
                    .toList());
            terminal.say(report.passed() ? "The card passed." : "The card failed.");
        }
        return report.passed() ? DONE : CHECK_FAILED;
    }
}
