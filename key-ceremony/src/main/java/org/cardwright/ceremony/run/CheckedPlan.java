package org.cardwright.ceremony.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.PlanStep;
import org.cardwright.ceremony.plan.Workbench;
import org.cardwright.ceremony.record.Transcript;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.script.Script;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** A ceremony that can succeed as things stand, with its whole script. Nothing has happened yet. */
public final class CheckedPlan {
    private static final Texts TEXTS = Texts.of(CheckedPlan.class);

    private final CeremonyArchive archive;
    private final CeremonyPlan plan;
    private final Locale language;
    private final KeyRegister register;
    private final Transcript transcript;
    private final Workbench bench;
    private final List<PlanStep> steps = new ArrayList<>();
    private final Script script;

    /** Refuses a ceremony that could not succeed. The language is that of its record and its sheets. */
    public CheckedPlan(CeremonyArchive archive, CeremonyPlan plan, Locale language) {
        this.archive = archive;
        this.plan = plan;
        this.language = language;
        register = archive.settledRegister();
        transcript = new Transcript(archive.venue().clock(), language, List.of());
        bench = new Workbench(archive.venue(), register, transcript);
        bench.requireFitVault();
        List<PlanStep> own = plan.steps(bench);
        say(Seat.LEADER, TEXTS.get("step.open"));
        say(Seat.WITNESS, TEXTS.get("step.witness"));
        own.stream()
                .map(step -> step.script().seat())
                .filter(seat -> !seat.equals(Seat.LEADER))
                .distinct()
                .sorted(Comparator.comparing(Seat::part).thenComparingInt(Seat::number))
                .forEach(seat -> say(seat, TEXTS.get("step.rollCall")));
        steps.addAll(own);
        say(Seat.WITNESS, TEXTS.get("step.attest"));
        say(Seat.LEADER, TEXTS.get("step.close"));
        script = new Script(
                plan.title(),
                archive.venue().rehearsal(),
                steps.stream().map(PlanStep::script).toList());
    }

    public CeremonyPlan plan() {
        return plan;
    }

    public Script script() {
        return script;
    }

    /** Checks the plan once more, opens the record and seats the leader. */
    public Ceremony begin(Actor leader) {
        leader.require(Seat.LEADER.role());
        CheckedPlan fresh = new CheckedPlan(archive, plan, language);
        if (!fresh.script.equals(script)) {
            throw TEXTS.notReady("stale");
        }
        return fresh.open(leader);
    }

    private Ceremony open(Actor leader) {
        CeremonyTransaction transaction = new CeremonyTransaction(archive, plan, register, transcript, leader.name());
        bench.onProvisionalKey(() -> transaction.saveProvisional(bench.provisionalKeys()));
        Ceremony ceremony = new Ceremony(script, steps, bench, transcript, transaction);
        ceremony.signIn(leader);
        return ceremony;
    }

    private void say(Seat seat, Message text) {
        steps.add(new PlanStep.Work(seat, text, () -> {}));
    }
}
