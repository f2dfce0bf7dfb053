package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.CheckValue;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.KeyNames;
import org.cardwright.hsm.Vault;

/** New keys: drawn in the station's memory, where the custodians can back them up, or generated inside the token. */
final class Generation {
    private static final Texts TEXTS = Texts.of(Generation.class);

    private record Wanted(KeyId id, KeyAlgorithm algorithm, KeyPolicy policy, KeyState state) {
        KeyRecord made(KeyOrigin origin, CheckValue checkValue) {
            return new KeyRecord(id, algorithm, state, policy, origin, checkValue);
        }

        @Override
        public String toString() {
            return id + " (" + algorithm.id() + ")";
        }
    }

    private final Workbench bench;
    private final List<Wanted> inMemory = new ArrayList<>();
    private final List<Wanted> inToken = new ArrayList<>();
    private final Map<KeyId, Message> skipped = new LinkedHashMap<>();

    Generation(Workbench bench) {
        this.bench = bench;
    }

    Generation add(String label, KeyAlgorithm algorithm, KeyPolicy policy, KeyState state) {
        return add(label, algorithm, policy, state, bench.generatesInToken());
    }

    /** A key that the token cannot hold is skipped. */
    Generation add(String label, KeyAlgorithm algorithm, KeyPolicy policy, KeyState state, boolean byToken) {
        // Checked as a label, so that no version can be slipped in with it.
        KeyNames.checked(new KeyId(label, 1));
        bench.inventory().requireFit(label, algorithm, policy);
        KeyId id = bench.inventory().newId(label);
        Optional<Message> obstacle = byToken
                ? bench.inventory().generationObstacle(id, algorithm)
                : bench.inventory().importObstacle(id, algorithm);
        if (obstacle.isPresent()) {
            skipped.put(id, obstacle.get());
        } else if (byToken) {
            inToken.add(new Wanted(id, algorithm, policy.with(Exportability.NEVER), state));
        } else {
            inMemory.add(new Wanted(id, algorithm, policy, state));
        }
        return this;
    }

    List<PlanStep> steps(Quorum quorum) {
        List<PlanStep> steps = new ArrayList<>(bench.skip(skipped, inMemory.size() + inToken.size()));
        if (!inToken.isEmpty()) {
            steps.add(PlanStep.Work.leader(TEXTS.get("step.generateInToken", names(inToken)), this::generateInToken));
            steps.add(bench.hsmBackupStep(inToken.stream().map(Wanted::id).toList()));
        }
        if (!inMemory.isEmpty()) {
            steps.add(PlanStep.Work.leader(TEXTS.get("step.generate", names(inMemory)), this::generate));
            steps.addAll(new Custody(bench).backUp(quorum));
        }
        return steps;
    }

    private static List<String> names(List<Wanted> keys) {
        return keys.stream().map(Wanted::toString).toList();
    }

    private void generate() {
        for (Wanted each : inMemory) {
            ClearKey key = ClearKey.random(each.algorithm());
            bench.admit(each.made(KeyOrigin.GENERATED, key.checkValue()), key);
        }
        bench.inMemory(
                TEXTS.get("memory.generated", inMemory.stream().map(Wanted::id).toList()));
    }

    /** The keys must exist before the HSM's backup is made. They are removed if the ceremony does not complete. */
    private void generateInToken() {
        Vault vault = bench.venue().vault();
        List<KeyRecord> made = new ArrayList<>();
        for (Wanted each : inToken) {
            boolean present = vault.find(each.id()).isPresent();
            if (present && !bench.isProvisional(each.id())) {
                throw TEXTS.badInput("key.taken", each.id());
            }
            bench.provisional(each.made(KeyOrigin.IN_TOKEN, KeyRecord.UNKNOWN_CHECK_VALUE));
            if (!present) {
                vault.generate(each.id(), each.algorithm());
            }
            KeyRecord record = each.made(KeyOrigin.IN_TOKEN, vault.checkValue(each.id()));
            bench.provisional(record);
            made.add(record);
        }
        for (KeyRecord record : made) {
            bench.enter(record, TEXTS.get("key.inToken"));
            bench.note(
                    TEXTS.get("note.checkValue", record.id(), record.algorithm().id(), record.checkValue()));
        }
    }
}
