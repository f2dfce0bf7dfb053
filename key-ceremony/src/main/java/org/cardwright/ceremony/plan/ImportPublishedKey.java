package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;

/** Knowingly imports a key whose value a specification publishes, as TESC's does its read key. */
public record ImportPublishedKey(String label, Quorum quorum) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(ImportPublishedKey.class);

    /** A published key for MACs or signatures would let anyone forge them. */
    public static boolean isOffered(KeyNeed need) {
        return need.fixedRehearsalValue().isPresent() && need.purpose().equals(Optional.of(Purpose.DERIVATION));
    }

    @Override
    public String kind() {
        return "import-published";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.published", label);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        KeyAlgorithm algorithm = bench.inventory().needsFor(label).stream()
                .filter(ImportPublishedKey::isOffered)
                .findFirst()
                .orElseThrow(() -> TEXTS.badInput("published.none", label))
                .algorithm();
        KeyId id = bench.inventory().newId(label);
        bench.inventory().requireImport(id, algorithm);
        KeyPolicy policy = KeyPolicy.of(Purpose.DERIVATION, algorithm, Exportability.ANY);
        List<PlanStep> steps = new ArrayList<>();
        steps.add(new PlanStep.Work(Seat.WITNESS, TEXTS.get("step.confirmPublished", id), () -> {}));
        steps.add(PlanStep.Work.leader(TEXTS.get("step.published", id), () -> {
            ClearKey key = bench.inventory().publicValue(label, algorithm).orElseThrow();
            bench.admit(
                    new KeyRecord(id, algorithm, bench.stateForNew(id), policy, KeyOrigin.PUBLISHED, key.checkValue()),
                    key);
            bench.exception(TEXTS.get("exception.published", id));
        }));
        steps.addAll(new Custody(bench).backUp(quorum));
        return steps;
    }
}
