package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cardwright.ceremony.components.Components;
import org.cardwright.ceremony.components.Typing;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.SecretSheet;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;

/** Hands a key out as XOR components. It comes from the backup, since the vault gives none out. */
public record ExportComponents(KeyId id, ComponentHolders holders) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(ExportComponents.class);

    @Override
    public String kind() {
        return "export-components";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.exportComponents", id, holders.count());
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        Components.requirePossible(bench.inventory().require(id).algorithm(), holders.count());
        KeyRecord record = bench.inventory().requireExportable(id, Exportability.ANY);
        Custody custody = new Custody(bench);
        List<ClearKey> components = new ArrayList<>();
        List<PlanStep> steps = new ArrayList<>(custody.open());
        steps.add(PlanStep.Work.leader(TEXTS.get("step.splitComponents", id, holders.count()), () -> {
            for (ClearKey key : custody.take(List.of(record)).values()) {
                Components.split(key, holders.count()).forEach(component -> components.add(bench.keep(component)));
            }
            bench.inMemory(TEXTS.get("memory.splitComponents", id, holders.count()));
            bench.report(id, TEXTS.get("key.handedOut", holders.count()));
        }));
        IntStream.rangeClosed(1, holders.count()).forEach(number -> {
            steps.add(new PlanStep.HandOver(
                    holders.seat(number),
                    TEXTS.get("step.takeComponent", number),
                    () -> sheet(record, number, components.get(number - 1)),
                    (person, envelope) -> {}));
            steps.add(typeBack(bench, record, number, () -> components.get(number - 1)));
        });
        return steps;
    }

    /** A miscopied component would otherwise be found only by the other party, and cost another quorum. */
    private PlanStep typeBack(Workbench bench, KeyRecord key, int number, Supplier<ClearKey> own) {
        return new PlanStep.TypeIn(
                new ScriptStep(
                        holders.seat(number),
                        TEXTS.get("step.typeComponentBack"),
                        ScriptStep.Kind.TYPE_BACK,
                        2 * key.algorithm().keyLength()),
                typed -> {
                    try (Secret component = Typing.hex(typed.secret())) {
                        if (!component.sameAs(own.get().material())) {
                            throw TEXTS.checkFailed("component.notYours");
                        }
                    }
                },
                (person, typed) -> bench.inMemory(
                        TEXTS.get("memory.componentTyped", number, id, own.get().checkValues())));
    }

    private SecretSheet sheet(KeyRecord key, int number, ClearKey component) {
        return new SecretSheet(
                TEXTS.get("sheet.component", number, holders.count(), id),
                Typing.toHex(component.material()),
                List.of(
                        new SecretSheet.Line(
                                TEXTS.get("sheet.key"),
                                TEXTS.get(
                                        "sheet.keyFor",
                                        key.algorithm().id(),
                                        key.policy().purpose().title(),
                                        key.policy())),
                        new SecretSheet.Line(
                                TEXTS.get("sheet.checkValue"), TEXTS.get("sheet.list", component.checkValues())),
                        new SecretSheet.Line(TEXTS.get("sheet.wholeKey"), key.checkValue())));
    }
}
