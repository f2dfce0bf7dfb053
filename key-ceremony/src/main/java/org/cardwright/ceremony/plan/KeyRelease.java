package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;

/**
 * Opens the backup and lends clear master keys to other work, such as loading SAMs, for the length of one step.
 *
 * @param purpose says what the work does, as a title would: "Load the master keys into 3 SAMs"
 * @param use must not keep or close the keys. After an {@link Outage} the leader may run it again; any other failure
 *     ends the ceremony. What it did is not undone
 */
public record KeyRelease(Message purpose, List<KeyId> ids, Consumer<Map<KeyId, ClearKey>> use) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(KeyRelease.class);

    public KeyRelease {
        ids = ids.stream().distinct().toList();
    }

    @Override
    public String kind() {
        return "release";
    }

    @Override
    public Message title() {
        return purpose;
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        List<KeyRecord> records = ids.stream()
                .map(id -> bench.inventory().requireExportable(id, Exportability.BLOCKS))
                .toList();
        Custody custody = new Custody(bench);
        Map<KeyId, ClearKey> keys = new LinkedHashMap<>();
        List<PlanStep> steps = new ArrayList<>(custody.open());
        // Its own step, so that the record has the keys on disk before any of them can leave.
        steps.add(PlanStep.Work.leader(TEXTS.get("step.take", ids), () -> keys.putAll(custody.take(records))));
        steps.add(PlanStep.Work.leader(TEXTS.get("step.release", purpose), () -> {
            use.accept(Collections.unmodifiableMap(keys));
            keys.values().forEach(ClearKey::close);
            ids.forEach(id -> bench.report(id, TEXTS.get("key.released")));
        }));
        return steps;
    }
}
