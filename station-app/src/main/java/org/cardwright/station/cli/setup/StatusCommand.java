package org.cardwright.station.cli.setup;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.report.StationFacts;
import org.cardwright.engine.sam.AttachedSam;
import org.cardwright.engine.selftest.CheckResult;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.engine.station.Station;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;

/** {@code status}. */
@Command(
        name = "status",
        description =
                "Shows the station's versions, vault, readers and SAMs, and runs its self-test. \"link\" shows its links.")
public final class StatusCommand extends StationCommand {
    @Override
    protected int run(Invocation invocation) {
        invocation.actor().require(Role.values());
        Station station = invocation.unlockedStation();
        List<List<String>> rows = new ArrayList<>();
        StationFacts.of(station)
                .forEach(fact ->
                        rows.add(List.of(fact.name().toString(), fact.value().toString())));
        AttachedReaders readers = AttachedReaders.of(station.home());
        ReaderCommand.rows(readers).forEach(reader -> rows.add(List.of("Reader", String.join("  ", reader))));
        if (readers.readers().isEmpty()) {
            rows.add(List.of("Readers", readers.problem().map(Message::toString).orElse("none")));
        }
        AttachedSam.allIn(station.home())
                .forEach(sam ->
                        rows.add(List.of("SAM", sam.serial() + "  " + sam.chip().title() + "  " + sam.place())));
        List<CheckResult> failed = new SelfTest(station)
                .run().stream().filter(result -> !result.passed()).toList();
        failed.forEach(result -> rows.add(List.of("Self-test", "FAILED " + result.id() + ": " + result.finding())));
        if (failed.isEmpty()) {
            rows.add(List.of("Self-test", "passed"));
        }
        invocation.terminal().table(rows);
        return failed.isEmpty() ? DONE : CHECK_FAILED;
    }
}
