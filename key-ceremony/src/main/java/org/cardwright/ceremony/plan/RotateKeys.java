package org.cardwright.ceremony.plan;

import java.util.List;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/**
 * Creates the next version of keys. The old versions stay, for the cards that carry them.
 *
 * @param activate false to go on making cards under the old versions until the validators have the new
 */
public record RotateKeys(List<String> labels, boolean activate, Quorum quorum) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(RotateKeys.class);

    public RotateKeys {
        labels = labels.stream().distinct().toList();
    }

    @Override
    public String kind() {
        return "rotate";
    }

    @Override
    public Message title() {
        return TEXTS.get(activate ? "title.rotate" : "title.rotateLater", labels);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        if (labels.isEmpty()) {
            throw TEXTS.badInput("keys.noneChosen");
        }
        Generation generation = new Generation(bench);
        for (String label : labels) {
            KeyRecord old = bench.inventory().requireActive(label);
            // A key that no ceremony brought has no policy of its own to hand on.
            boolean chosen = old.origin() != KeyOrigin.OUTSIDE && old.origin() != KeyOrigin.REHEARSAL;
            generation.add(
                    label,
                    old.algorithm(),
                    chosen ? old.policy() : old.policy().with(Exportability.ANY),
                    activate ? KeyState.ACTIVE : KeyState.SERVICE,
                    bench.generatesInToken() || old.origin().staysInToken());
        }
        return generation.steps(quorum);
    }
}
