package org.cardwright.engine.selftest;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Refusal;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.selftest.CheckResult.Verdict;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;

/** Runs at start and before each batch. A failure blocks encoding. */
public final class SelfTest {
    static final String PASSED = "self-test.passed";

    private static final Texts TEXTS = Texts.of(SelfTest.class);
    private static final List<Map.Entry<String, Check>> CHECKS = List.of(
            Map.entry("ciphers", new CipherCheck()),
            Map.entry("files", new FilesCheck()),
            Map.entry("vault", new VaultCheck()),
            Map.entry("journal", SelfTest::checkJournal),
            Map.entry("disk", new DiskCheck()),
            Map.entry("clock", new ClockCheck()),
            Map.entry("profiles", new ProfilesCheck()),
            Map.entry("settings", new SettingsCheck()),
            Map.entry("sams", station -> new SamOffice(station).check()),
            Map.entry("revocation", SelfTest::checkRevocation));

    private final Station station;

    public SelfTest(Station station) {
        this.station = station;
    }

    /** Runs every part, whatever the others find, and journals the result. */
    public List<CheckResult> run() {
        List<CheckResult> results = CHECKS.stream()
                .map(check -> run(check.getKey(), check.getValue()))
                .toList();
        Map<String, String> failures = results.stream()
                .filter(result -> !result.passed())
                .collect(Collectors.toMap(
                        CheckResult::id, result -> result.finding().toString()));
        if (!station.journal().isDamaged()) {
            station.journal().appendLater(failures.isEmpty() ? PASSED : "self-test.failed", Journal.SYSTEM, failures);
        }
        return results;
    }

    public void requirePass() {
        run().stream().filter(result -> !result.passed()).findFirst().ifPresent(failed -> {
            throw TEXTS.notReady("failed", failed.title(), failed.finding());
        });
    }

    /** An administrator vouches that the clock is right now, and was ahead before. */
    public void acceptClock(Actor actor) {
        actor.require(Role.ADMINISTRATOR);
        station.journal().append(ClockCheck.ACCEPTED, actor.name(), Map.of());
    }

    private CheckResult run(String id, Check check) {
        Message title = TEXTS.get("check." + id);
        try {
            return check.reasonToSkip(station)
                    .map(reason -> new CheckResult(id, title, Verdict.SKIPPED, reason))
                    .orElseGet(() -> new CheckResult(id, title, Verdict.OK, check.run(station)));
        } catch (Refusal refusal) {
            return new CheckResult(id, title, Verdict.FAILED, refusal.message());
        }
    }

    private static Message checkRevocation(Station station) {
        Links.of(station).requireSamsInGoodStanding();
        return TEXTS.get("revocation.good");
    }

    private static Message checkJournal(Station station) {
        station.journal().check();
        return TEXTS.get("journal.good", station.journal().end().sequence());
    }
}
