package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.ProtectionKey;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyNames;

/**
 * Imports a key from another party's TR-31 block. It keeps the block's usage, mode and exportability.
 *
 * @param name empty to take the block's own LB field; a bare label takes that label's next version
 */
public record ImportBlock(KeyBlock block, KeyId transport, String name, Quorum quorum) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(ImportBlock.class);

    @Override
    public String kind() {
        return "import-block";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.importBlock", chosenName(), transport);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        KeyRecord under = bench.inventory().requireUsable(transport);
        if (!under.policy().mayOpen()) {
            throw TEXTS.badInput("transport.mayNotOpen", transport, under.policy());
        }
        if (block.header().carriesComponent()) {
            throw TEXTS.badInput("block.component");
        }
        // Refuses a usage that cannot be honoured before anyone has to come.
        block.header().policy().purpose();
        KeyId id = KeyNames.parse(chosenName())
                .map(named -> bench.inventory().newId(named.label(), OptionalInt.of(named.version())))
                .orElseGet(() -> bench.inventory().newId(chosenName(), OptionalInt.empty()));
        List<PlanStep> steps = new ArrayList<>();
        steps.add(PlanStep.Work.leader(
                TEXTS.get("step.openBlock", id, transport, block.header().policy()), () -> open(bench, id, under)));
        steps.addAll(new Custody(bench).backUp(quorum));
        return steps;
    }

    private void open(Workbench bench, KeyId id, KeyRecord under) {
        ProtectionKey protection = ProtectionKey.in(bench.venue().vault(), transport, under.algorithm());
        bench.inMemory(TEXTS.get("memory.block", List.of(id), transport));
        ClearKey key = bench.keep(block.open(protection));
        KeyPolicy policy = block.header().policy();
        bench.inventory().requireFit(id.label(), key.algorithm(), policy);
        bench.inventory().requireSound(id.label(), key);
        if (!protection.isStrongEnoughFor(key.algorithm())) {
            bench.exception(TEXTS.get(
                    "exception.weakTransport",
                    id,
                    key.algorithm().id(),
                    under.algorithm().id()));
        }
        bench.report(transport, TEXTS.get("key.transported"));
        bench.admit(
                new KeyRecord(
                        id,
                        key.algorithm(),
                        bench.inventory().stateForNew(id),
                        policy,
                        KeyOrigin.BLOCK,
                        key.checkValue()),
                key);
    }

    private String chosenName() {
        return name.isBlank()
                ? block.header().label().orElseThrow(() -> TEXTS.badInput("block.unnamed"))
                : name.strip();
    }
}
