package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cardwright.ceremony.components.Components;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Typed;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;

/**
 * Imports a key that another party sent as XOR components.
 *
 * @param name with its version, or a bare label for its next
 * @param checkValue the whole key's, as the sender states it
 */
public record ImportComponents(
        String name,
        KeyAlgorithm algorithm,
        KeyPolicy policy,
        Optional<Bytes> checkValue,
        ComponentHolders holders,
        Quorum quorum)
        implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(ImportComponents.class);

    @Override
    public String kind() {
        return "import-components";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.importComponents", name, holders.count());
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        Components.requirePossible(algorithm, holders.count());
        KeyId id = bench.inventory().newId(name);
        bench.inventory().requireFit(id.label(), algorithm, policy);
        bench.inventory().requireImport(id, algorithm);
        List<ClearKey> components = new ArrayList<>();
        List<PlanStep> steps = new ArrayList<>();
        for (int number = 1; number <= holders.count(); number++) {
            steps.add(typeIn(bench, id, number, components));
        }
        steps.add(PlanStep.Work.leader(
                checkValue
                        .map(stated -> TEXTS.get("step.combineAndCompare", id, Components.forRecord(stated)))
                        .orElse(TEXTS.get("step.combine", id)),
                () -> combine(bench, id, components)));
        steps.addAll(new Custody(bench).backUp(quorum));
        return steps;
    }

    private PlanStep typeIn(Workbench bench, KeyId id, int number, List<ClearKey> components) {
        Function<Typed, ClearKey> read = typed -> Components.read(algorithm, typed.secret(), typed.proof(), components);
        return new PlanStep.TypeIn(
                new ScriptStep(
                        holders.seat(number),
                        TEXTS.get("step.typeComponent", id),
                        ScriptStep.Kind.TYPE_COMPONENT,
                        2 * algorithm.keyLength()),
                typed -> read.apply(typed).close(),
                (person, typed) -> {
                    ClearKey component = bench.keep(read.apply(typed));
                    components.add(component);
                    bench.inMemory(TEXTS.get("memory.componentTyped", number, id, component.checkValue()));
                });
    }

    private void combine(Workbench bench, KeyId id, List<ClearKey> components) {
        bench.inMemory(TEXTS.get("memory.combined", id));
        ClearKey key = bench.keep(Components.combine(components));
        if (checkValue.isPresent() && !Components.hasCheckValue(key, checkValue.get())) {
            throw TEXTS.checkFailed("components.otherKey", key.checkValues(), Components.forRecord(checkValue.get()));
        }
        bench.inventory().requireSound(id.label(), key);
        bench.admit(
                new KeyRecord(id, algorithm, bench.stateForNew(id), policy, KeyOrigin.COMPONENTS, key.checkValue()),
                key);
    }
}
