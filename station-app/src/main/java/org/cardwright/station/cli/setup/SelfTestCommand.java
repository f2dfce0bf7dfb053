package org.cardwright.station.cli.setup;

import java.util.List;
import org.cardwright.engine.selftest.CheckResult;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.station.cli.Invocation;
import org.cardwright.station.cli.StationCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code self-test}. */
@Command(name = "self-test", description = "Runs the checks that come before each batch.")
public final class SelfTestCommand extends StationCommand {
    @Option(
            names = "--accept-clock",
            description = "An administrator vouches that the clock is right, although the journal has later work.")
    private boolean acceptClock;

    @Override
    protected int run(Invocation invocation) {
        SelfTest selfTest = new SelfTest(invocation.unlockedStation());
        if (acceptClock) {
            selfTest.acceptClock(invocation.actor());
        }
        List<CheckResult> results = selfTest.run();
        invocation
                .terminal()
                .table(results.stream()
                        .map(result -> List.of(
                                switch (result.verdict()) {
                                    case OK -> "ok";
                                    case SKIPPED -> "skipped";
                                    case FAILED -> "FAILED";
                                },
                                result.id(),
                                result.finding().toString()))
                        .toList());
        return results.stream().allMatch(CheckResult::passed) ? DONE : CHECK_FAILED;
    }
}
