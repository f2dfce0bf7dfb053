package org.cardwright.station.window.kit;

import java.util.List;
import java.util.Optional;
import org.cardwright.engine.selftest.CheckResult;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.engine.station.Station;

/** The latest self-test, which the shell runs at start and any screen may run again. */
public final class SelfTestState {
    private List<CheckResult> results = List.of();

    private SelfTestState() {}

    public static SelfTestState of(Workspace workspace) {
        return workspace.shared(SelfTestState.class, SelfTestState::new);
    }

    /** Empty until one has run. */
    public List<CheckResult> results() {
        return results;
    }

    public Optional<CheckResult> firstFailure() {
        return results().stream().filter(result -> !result.passed()).findFirst();
    }

    public void run(Workspace workspace, Runnable done) {
        Station station = workspace.station();
        workspace.tasks().run(() -> new SelfTest(station).run(), found -> {
            results = found;
            done.run();
        });
    }
}
