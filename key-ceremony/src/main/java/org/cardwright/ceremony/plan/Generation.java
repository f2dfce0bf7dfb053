package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.List;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyNames;

/** Keys to be drawn at random in the station's memory, since a key made inside a token could never be backed up. */
final class Generation {
    private static final Texts TEXTS = Texts.of(Generation.class);

    private record Wanted(KeyId id, KeyAlgorithm algorithm, KeyPolicy policy, KeyState state) {}

    private final Workbench bench;
    private final List<Wanted> wanted = new ArrayList<>();

    Generation(Workbench bench) {
        this.bench = bench;
    }

    Generation add(String label, KeyAlgorithm algorithm, KeyPolicy policy, KeyState state) {
        // Checked as a label, so that no version can be slipped in with it.
        KeyNames.checked(new KeyId(label, 1));
        bench.inventory().requireFit(label, algorithm, policy);
        wanted.add(new Wanted(bench.inventory().newId(label), algorithm, policy, state));
        return this;
    }

    List<PlanStep> steps(Quorum quorum) {
        List<String> names = wanted.stream()
                .map(key -> key.id() + " (" + key.algorithm().id() + ")")
                .toList();
        List<PlanStep> steps = new ArrayList<>();
        steps.add(PlanStep.Work.leader(TEXTS.get("step.generate", names), this::generate));
        steps.addAll(new Custody(bench).backUp(quorum));
        return steps;
    }

    private void generate() {
        for (Wanted each : wanted) {
            ClearKey key = ClearKey.random(each.algorithm());
            bench.admit(
                    new KeyRecord(
                            each.id(),
                            each.algorithm(),
                            each.state(),
                            each.policy(),
                            KeyOrigin.GENERATED,
                            key.checkValue()),
                    key);
        }
        bench.inMemory(
                TEXTS.get("memory.generated", wanted.stream().map(Wanted::id).toList()));
    }
}
