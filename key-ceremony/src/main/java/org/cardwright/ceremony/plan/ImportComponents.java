package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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
 * @param version empty for the label's next
 * @param checkValue the whole key's, as the sender states it
 */
public record ImportComponents(
        String label,
        OptionalInt version,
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
        return TEXTS.get("title.importComponents", label, holders.count());
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        Components.requirePossible(algorithm, holders.count());
        bench.inventory().requireFit(label, algorithm, policy);
        KeyId id = bench.inventory().newId(label, version);
        List<ClearKey> components = new ArrayList<>();
        List<PlanStep> steps = new ArrayList<>();
        for (int number = 1; number <= holders.count(); number++) {
            steps.add(typeIn(bench, id, number, components));
        }
        steps.add(PlanStep.Work.leader(
                checkValue
                        .map(stated -> TEXTS.get("step.combineAndCompare", id, stated))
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
            throw TEXTS.checkFailed("components.otherKey", key.checkValues(), checkValue.get());
        }
        bench.inventory().requireSound(label, key);
        bench.admit(
                new KeyRecord(
                        id,
                        algorithm,
                        bench.inventory().stateForNew(id),
                        policy,
                        KeyOrigin.COMPONENTS,
                        key.checkValue()),
                key);
    }
}
