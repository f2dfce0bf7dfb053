package org.cardwright.ceremony.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardwright.ceremony.components.Components;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.CheckValue;
import org.cardwright.hsm.ForeignKey;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.KeyNames;
import org.cardwright.hsm.Vault;

/**
 * Takes a key that is already on the token as one of the station's. It keeps its label there, and is not changed.
 *
 * @param name with its version, or a bare label for its next
 * @param checkValue as the key's owner states it, by any method
 */
public record AdoptKey(String name, ForeignKey key, Bytes checkValue) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(AdoptKey.class);

    private record Examined(boolean matches, List<CheckValue> checkValues, Set<KeyInfo.Attribute> attributes) {
        boolean isReadable() {
            return attributes.contains(KeyInfo.Attribute.EXTRACTABLE)
                    && !attributes.contains(KeyInfo.Attribute.SENSITIVE);
        }
    }

    @Override
    public String kind() {
        return "adopt";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.adopt", key.label(), name);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        KeyId id = nameIn(bench);
        KeyAlgorithm algorithm = key.algorithm();
        KeyPolicy policy =
                KeyPolicy.of(bench.inventory().purposeOf(id.label(), algorithm), algorithm, Exportability.NEVER);
        bench.inventory().requireFit(id.label(), algorithm, policy);
        Examined found = examine(bench.venue().vault());
        if (!found.matches()) {
            throw TEXTS.checkFailed("adopt.otherKey", key.label(), stated());
        }
        if (id.isFixed() && !found.isReadable()) {
            throw TEXTS.badInput("adopt.notReadable", key.label(), id);
        }
        bench.inventory().requireNotPublic(id.label(), algorithm, found.checkValues());
        KeyRecord record = new KeyRecord(
                id,
                algorithm,
                bench.stateForNew(id),
                policy,
                KeyOrigin.ADOPTED,
                found.checkValues().get(0),
                key.label(),
                null);
        return List.of(
                new PlanStep.Work(Seat.WITNESS, TEXTS.get("step.confirmAdopted", key.label(), stated()), () -> {}),
                PlanStep.Work.leader(TEXTS.get("step.adopt", key.label(), id), () -> adopt(bench, record)),
                bench.hsmBackupStep(List.of(id)));
    }

    /** Another tool may have given the key one of our names, which it then keeps. */
    private KeyId nameIn(Workbench bench) {
        Optional<KeyId> own = KeyNames.parse(key.label());
        boolean taken = key.label().startsWith(Vault.STATION_PREFIX)
                || own.flatMap(bench.register()::find).isPresent()
                || bench.register().adopted().values().stream()
                        .anyMatch(other -> other.label().equals(key.label()));
        if (taken) {
            throw TEXTS.badInput("adopt.taken", key.label());
        }
        return own.filter(id -> id.label().equals(name.strip()) || id.toString().equals(KeyNames.spelt(name)))
                .orElseGet(() -> bench.inventory().newId(name));
    }

    private String stated() {
        return Components.forRecord(checkValue);
    }

    private Examined examine(Vault vault) {
        return vault.examine(
                key,
                id -> new Examined(
                        vault.hasCheckValue(id, checkValue),
                        vault.checkValues(id),
                        vault.find(id).orElseThrow().attributes()));
    }

    private void adopt(Workbench bench, KeyRecord record) {
        Examined found = examine(bench.venue().vault());
        if (!found.checkValues().contains(record.checkValue())) {
            throw TEXTS.checkFailed("adopt.otherKey", key.label(), stated());
        }
        bench.enter(record, TEXTS.get("key.adopted", key.label()));
        bench.note(
                TEXTS.get("note.adopted", key.label(), stated(), found.checkValues(), List.copyOf(found.attributes())));
        if (found.attributes().contains(KeyInfo.Attribute.EXTRACTABLE)
                || !found.attributes().contains(KeyInfo.Attribute.SENSITIVE)) {
            bench.exception(TEXTS.get("exception.extractable", key.label()));
        }
    }
}
