package org.cardwright.ceremony.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;

/** Creates each key that a profile names and the station lacks. A rehearsal's public key counts as lacking. */
public record CreateProfileKeys(String profile, Exportability exportability, Quorum quorum) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(CreateProfileKeys.class);

    @Override
    public String kind() {
        return "create";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.createProfile", profile);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        Map<String, KeyAlgorithm> lacking = new LinkedHashMap<>();
        for (KeyNeed need : bench.venue().needs()) {
            if (need.profile().equals(profile)
                    && bench.inventory()
                            .active(need.id().label())
                            .filter(key -> key.origin() != KeyOrigin.REHEARSAL)
                            .isEmpty()) {
                lacking.put(need.id().label(), need.algorithm());
            }
        }
        if (lacking.isEmpty()) {
            throw TEXTS.badInput("create.nothing", profile);
        }
        Generation generation = new Generation(bench);
        lacking.forEach((label, algorithm) -> generation.add(
                label,
                algorithm,
                KeyPolicy.of(bench.inventory().purposeOf(label, algorithm), algorithm, exportability),
                KeyState.ACTIVE));
        return generation.steps(quorum);
    }
}
