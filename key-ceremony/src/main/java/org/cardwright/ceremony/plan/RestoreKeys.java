package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;

/**
 * Puts into the vault each key of the backup that it lacks.
 *
 * @param copy a copy of another home's backup, for a home that has none; empty for this home's own
 */
public record RestoreKeys(Optional<KeyRegister> copy) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(RestoreKeys.class);

    @Override
    public String kind() {
        return "restore";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.restore");
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        bench.inventory().requireRoomForSchemeKeys();
        copy.filter(other -> !other.equals(bench.register())).ifPresent(other -> adopt(bench, other));
        Custody custody = new Custody(bench);
        Map<KeyId, Message> skipped = new LinkedHashMap<>();
        List<KeyRecord> lacking = new ArrayList<>();
        for (KeyRecord record : bench.register().backedUp()) {
            if (bench.inventory().inVault(record.id()).isEmpty()) {
                bench.inventory()
                        .importObstacle(record.id(), record.algorithm())
                        .ifPresentOrElse(obstacle -> skipped.put(record.id(), obstacle), () -> lacking.add(record));
            } else if (!bench.venue().vault().checkValue(record.id()).equals(record.checkValue())) {
                throw TEXTS.checkFailed("key.differs", record.id(), record.checkValue());
            }
        }
        List<PlanStep> steps = new ArrayList<>(bench.skip(skipped, lacking.size()));
        steps.addAll(custody.open());
        if (lacking.isEmpty() && copy.isEmpty()) {
            throw TEXTS.badInput("restore.nothing");
        }
        steps.add(PlanStep.Work.leader(
                TEXTS.get("step.restore", lacking.stream().map(KeyRecord::id).toList()),
                () -> custody.take(lacking).forEach((id, key) -> {
                    if (bench.register().find(id).orElseThrow().origin() != KeyOrigin.PUBLISHED) {
                        bench.inventory().requireSound(id.label(), key);
                    }
                    bench.store(id, key, TEXTS.get("key.restored"));
                })));
        return steps;
    }

    private static void adopt(Workbench bench, KeyRegister other) {
        if (bench.register().backup() != null) {
            throw TEXTS.badInput("restore.ownBackup");
        }
        // A rehearsal guards nothing: real keys must not go into one, nor its keys onto real cards.
        if (other.requireBackup().production() == bench.venue().rehearsal()) {
            throw bench.venue().rehearsal()
                    ? TEXTS.badInput("restore.ofProduction")
                    : TEXTS.badInput("restore.ofRehearsal");
        }
        bench.change(register -> register.with(other.requireBackup()));
        other.keys().forEach(record -> bench.change(register -> register.with(record)));
    }
}
