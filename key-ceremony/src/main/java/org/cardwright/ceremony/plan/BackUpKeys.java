package org.cardwright.ceremony.plan;

import java.util.List;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/**
 * Starts the backup, or proves that a quorum can still open it. Every ceremony that brings a key backs it up by itself;
 * this one also takes in a rehearsal's public keys, so that the others can be practised on them.
 */
public record BackUpKeys(Quorum quorum) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(BackUpKeys.class);

    @Override
    public String kind() {
        return "backup";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.backUp");
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        for (KeyRecord key : bench.inventory().all()) {
            boolean known = key.origin() == KeyOrigin.REHEARSAL
                    && key.policy().exportability() == Exportability.ANY
                    && key.state() != KeyState.DESTROYED;
            if (known || bench.register().backsUp(key.id())) {
                bench.change(register -> register.with(key));
                bench.report(key.id(), TEXTS.get("key.backedUp"));
            }
        }
        return new Custody(bench).backUp(quorum);
    }
}
