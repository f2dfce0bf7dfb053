package org.cardwright.ceremony.plan;

import java.util.List;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;

/** Creates one key under a new label, such as a transport key to share with another party. */
public record CreateKey(String label, KeyAlgorithm algorithm, KeyPolicy policy, Quorum quorum) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(CreateKey.class);

    @Override
    public String kind() {
        return "create";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.create", label);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        bench.inventory()
                .active(label)
                .filter(key -> key.origin() != KeyOrigin.REHEARSAL)
                .ifPresent(key -> {
                    throw TEXTS.badInput("create.exists", key.id());
                });
        return new Generation(bench)
                .add(label, algorithm, policy, KeyState.ACTIVE)
                .steps(quorum);
    }
}
