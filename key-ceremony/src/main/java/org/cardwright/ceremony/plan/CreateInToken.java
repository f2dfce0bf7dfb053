package org.cardwright.ceremony.plan;

import java.util.List;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Has the token generate the keys that another plan would draw in memory. They never leave it, so no custodian is needed. */
public record CreateInToken(CeremonyPlan creation) implements CeremonyPlan {
    @Override
    public String kind() {
        return creation.kind();
    }

    @Override
    public Message title() {
        return Texts.of(CreateInToken.class).get("title.inToken", creation.title());
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        bench.generateInToken();
        return creation.steps(bench);
    }
}
