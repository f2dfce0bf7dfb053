package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cardwright.ceremony.register.Backup;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;

/**
 * Seals every key again under a fresh backup key, with a fresh set of shares.
 *
 * @param outgoing how many of the old quorum will get no new share
 */
public record ReplaceCustodians(Quorum quorum, int outgoing) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(ReplaceCustodians.class);

    @Override
    public String kind() {
        return "replace-custodian";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.replace", quorum.threshold(), quorum.custodians());
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        Backup old = bench.register().requireBackup();
        int staying = old.threshold() - outgoing;
        if (outgoing < 0 || staying < 0 || staying > quorum.custodians()) {
            throw TEXTS.badInput(
                    "replace.outgoing", Math.max(0, old.threshold() - quorum.custodians()), old.threshold());
        }
        List<Seat> oldQuorum = IntStream.rangeClosed(1, old.threshold())
                .mapToObj(number ->
                        number <= staying ? Seat.custodian(number) : new Seat(Seat.Part.OUTGOING, number - staying))
                .toList();
        Custody custody = new Custody(bench);
        Map<KeyId, ClearKey> keys = new HashMap<>();
        List<PlanStep> steps = new ArrayList<>(custody.open(oldQuorum));
        steps.add(PlanStep.Work.leader(TEXTS.get("step.takeAll"), () -> {
            keys.putAll(custody.take(bench.register().backedUp()));
            bench.register().backedUp().forEach(key -> bench.report(key.id(), TEXTS.get("key.backedUp")));
        }));
        steps.addAll(custody.shareOut(quorum));
        steps.add(custody.seal(() -> keys));
        steps.add(PlanStep.Work.leader(TEXTS.get("step.gatherOld", old.set()), () -> {}));
        return steps;
    }
}
