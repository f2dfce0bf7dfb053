package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyBlock;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.ProtectionKey;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;

/**
 * Sends keys to another party in TR-31 blocks: version B under a TDES transport key, version D under AES.
 *
 * @param passOn false to mark the blocks so that the other party may not export the keys in turn
 */
public record ExportBlocks(List<KeyId> ids, KeyId transport, boolean passOn) implements CeremonyPlan {
    public static final String KIND = "export-block";

    private static final Texts TEXTS = Texts.of(ExportBlocks.class);

    public ExportBlocks {
        ids = ids.stream().distinct().toList();
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Message title() {
        return TEXTS.get("title.exportBlocks", ids, transport);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        if (ids.isEmpty()) {
            throw TEXTS.badInput("keys.noneChosen");
        }
        KeyRecord under = bench.inventory().requireUsable(transport);
        if (!under.policy().maySeal() || ids.contains(transport)) {
            throw TEXTS.badInput("transport.mayNotSeal", transport, under.policy());
        }
        ProtectionKey protection = ProtectionKey.in(bench.venue().vault(), transport, under.algorithm());
        List<KeyRecord> records = ids.stream()
                .map(id -> bench.inventory().requireExportable(id, Exportability.BLOCKS))
                .toList();
        records.forEach(record -> protection.requireStrongEnoughFor(record.algorithm()));
        Custody custody = new Custody(bench);
        List<PlanStep> steps = new ArrayList<>(custody.open());
        steps.add(PlanStep.Work.leader(TEXTS.get("step.sealBlocks", ids, protection.version(), transport), () -> {
            Map<KeyId, ClearKey> keys = custody.take(records);
            bench.inMemory(TEXTS.get("memory.block", ids, transport));
            bench.send(records.stream()
                    .map(record -> seal(bench, record, Objects.requireNonNull(keys.get(record.id())), protection))
                    .toList());
            bench.report(transport, TEXTS.get("key.transported"));
        }));
        return steps;
    }

    private String seal(Workbench bench, KeyRecord record, ClearKey key, ProtectionKey protection) {
        KeyPolicy policy = passOn ? record.policy() : record.policy().with(Exportability.NEVER);
        bench.report(record.id(), TEXTS.get("key.sent", protection.version(), policy));
        return KeyBlock.seal(record.id(), key, policy, protection).text();
    }
}
