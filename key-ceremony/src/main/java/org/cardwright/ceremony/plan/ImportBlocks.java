package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.ProtectionKey;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;

/**
 * Imports keys from another party's TR-31 blocks. Each keeps its block's usage, mode and exportability.
 *
 * @param names one for each block, where a bare label takes its next version; none to take the blocks' own LB fields
 */
public record ImportBlocks(List<KeyBlock> blocks, KeyId transport, List<String> names, Quorum quorum)
        implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(ImportBlocks.class);

    public ImportBlocks {
        blocks = List.copyOf(blocks);
        names = names.isEmpty()
                ? blocks.stream()
                        .map(block -> block.header().label().orElseThrow(() -> TEXTS.badInput("block.unnamed")))
                        .toList()
                : List.copyOf(names);
        if (names.size() != blocks.size()) {
            throw TEXTS.badInput("block.names", blocks.size(), names.size());
        }
    }

    @Override
    public String kind() {
        return "import-block";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.importBlock", names, transport);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        KeyRecord under = bench.inventory().requireUsable(transport);
        if (!under.policy().mayOpen()) {
            throw TEXTS.badInput("transport.mayNotOpen", transport, under.policy());
        }
        Set<KeyId> ids = new HashSet<>();
        List<PlanStep> steps = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            KeyBlock block = blocks.get(i);
            KeyId id = bench.inventory().newId(names.get(i));
            if (!ids.add(id)) {
                throw TEXTS.badInput("key.taken", id);
            }
            if (block.header().carriesComponent()) {
                throw TEXTS.badInput("block.component");
            }
            requireSomeImport(bench, id, block.header().possibleAlgorithms());
            KeyPolicy policy = block.header().policy();
            steps.add(PlanStep.Work.leader(
                    TEXTS.get(
                            "step.openBlock",
                            id,
                            transport,
                            policy,
                            policy.purpose().title()),
                    () -> open(bench, block, id, under)));
        }
        steps.addAll(new Custody(bench).backUp(quorum));
        return steps;
    }

    /** The header does not give the key's length, which is checked once the block is open and before any share is typed. */
    private static void requireSomeImport(Workbench bench, KeyId id, List<KeyAlgorithm> possible) {
        if (!possible.isEmpty()
                && possible.stream()
                        .allMatch(kind ->
                                bench.inventory().importObstacle(id, kind).isPresent())) {
            bench.inventory().requireImport(id, possible.get(0));
        }
    }

    private void open(Workbench bench, KeyBlock block, KeyId id, KeyRecord under) {
        ProtectionKey protection = ProtectionKey.in(bench.venue().vault(), transport, under.algorithm());
        bench.inMemory(TEXTS.get("memory.block", List.of(id), transport));
        ClearKey key = bench.keep(block.open(protection));
        KeyPolicy policy = block.header().policy();
        bench.inventory().requireFit(id.label(), key.algorithm(), policy);
        bench.inventory().requireSound(id.label(), key);
        bench.inventory().requireImport(id, key.algorithm());
        if (!protection.isStrongEnoughFor(key.algorithm())) {
            bench.exception(TEXTS.get(
                    "exception.weakTransport",
                    id,
                    key.algorithm().id(),
                    under.algorithm().id()));
        }
        bench.report(transport, TEXTS.get("key.transported"));
        bench.admit(
                new KeyRecord(id, key.algorithm(), bench.stateForNew(id), policy, KeyOrigin.BLOCK, key.checkValue()),
                key);
    }
}
