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
import org.cardwright.engine.guard.SettingsGuard;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.selftest.CheckResult.Verdict;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;

/** Runs at start and before each batch. A failure blocks encoding. */
public final class SelfTest {
    static final String PASSED = "self-test.passed";

    private static final Texts TEXTS = Texts.of(SelfTest.class);

    private final Journal journal;
    private final List<Map.Entry<String, Check>> checks;

    public SelfTest(Station station) {
        Home home = station.home();
        journal = station.journal();
        // SAMs and links are looked up when their check runs, so that a refusal there is that check's finding.
        checks = List.of(
                Map.entry("ciphers", new CipherCheck()),
                Map.entry("files", new FilesCheck(home)),
                Map.entry(
                        "vault", new VaultCheck(home, station::vault, station.ceremonies(), journal, station.ledger())),
                Map.entry("journal", this::checkJournal),
                Map.entry("disk", new DiskCheck(home)),
                Map.entry("clock", new ClockCheck(station.ledger(), station.clock())),
                Map.entry("profiles", new ProfilesCheck(home, station.profiles(), station.ledger())),
                Map.entry("settings", new SettingsCheck(home, new SettingsGuard(station))),
                Map.entry("sams", () -> new SamOffice(station).check()),
                Map.entry("revocation", () -> checkRevocation(Links.of(station))));
    }

    /** Runs every part, whatever the others find, and journals the result. */
    public List<CheckResult> run() {
        List<CheckResult> results = checks.stream()
                .map(check -> run(check.getKey(), check.getValue()))
                .toList();
        Map<String, String> failures = results.stream()
                .filter(result -> !result.passed())
                .collect(Collectors.toMap(
                        CheckResult::id, result -> result.finding().toString()));
        if (!journal.isDamaged()) {
            journal.appendLater(failures.isEmpty() ? PASSED : "self-test.failed", Journal.SYSTEM, failures);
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
        journal.append(ClockCheck.ACCEPTED, actor.name(), Map.of());
    }

    private static CheckResult run(String id, Check check) {
        Message title = TEXTS.get("check." + id);
        try {
            return check.reasonToSkip()
                    .map(reason -> new CheckResult(id, title, Verdict.SKIPPED, reason))
                    .orElseGet(() -> new CheckResult(id, title, Verdict.OK, check.run()));
        } catch (Refusal refusal) {
            return new CheckResult(id, title, Verdict.FAILED, refusal.message());
        }
    }

    private static Message checkRevocation(Links links) {
        links.requireSamsInGoodStanding();
        return TEXTS.get("revocation.good");
    }

    private Message checkJournal() {
        journal.check();
        return TEXTS.get("journal.good", journal.end().sequence());
    }
}
