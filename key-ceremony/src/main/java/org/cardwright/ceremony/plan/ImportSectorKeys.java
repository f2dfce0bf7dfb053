package org.cardwright.ceremony.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cardwright.ceremony.components.Typing;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.register.KeyMasks;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Bytes;
import org.cardwright.common.Message;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.Derivation;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.cipher.An10922;
import org.cardwright.hsm.cipher.Cmac;

/**
 * Imports the fixed MIFARE Classic keys of an existing network. A token cannot hold six bytes, so each master key gets a
 * new random version, and the register gets the masks that turn what it derives into the network's keys.
 */
public record ImportSectorKeys(String profile, List<SectorKey> keys, Quorum quorum) implements CeremonyPlan {
    private static final Texts TEXTS = Texts.of(ImportSectorKeys.class);
    private static final int LENGTH = 6;

    /**
     * One key that is the same on every card.
     *
     * @param positions the bytes of the derived key that make it, counted from 1
     */
    public record SectorKey(int sector, char type, Derivation derivation, List<Integer> positions) {}

    public ImportSectorKeys {
        keys = List.copyOf(keys);
    }

    @Override
    public String kind() {
        return "import-sector-keys";
    }

    @Override
    public Message title() {
        return TEXTS.get("title.sectorKeys", profile);
    }

    @Override
    public List<PlanStep> steps(Workbench bench) {
        requireIndependent();
        Map<KeyId, List<SectorKey>> byMaster = new LinkedHashMap<>();
        for (SectorKey key : keys) {
            KeyId id = bench.inventory().newId(key.derivation().master().label());
            bench.inventory().requireImport(id, key.derivation().algorithm());
            byMaster.computeIfAbsent(id, unused -> new ArrayList<>()).add(key);
        }
        Map<SectorKey, Secret> typed = new HashMap<>();
        List<PlanStep> steps = new ArrayList<>();
        keys.forEach(key -> steps.add(typeIn(bench, key, typed)));
        steps.add(PlanStep.Work.leader(
                TEXTS.get("step.maskSectorKeys", List.copyOf(byMaster.keySet())),
                () -> byMaster.forEach((id, own) -> admit(bench, id, own, typed))));
        steps.addAll(new Custody(bench).backUp(quorum));
        return steps;
    }

    private void requireIndependent() {
        if (keys.isEmpty()) {
            throw TEXTS.badInput("sectorKeys.none", profile);
        }
        Set<List<Object>> used = new HashSet<>();
        for (SectorKey key : keys) {
            if (!key.positions().stream().allMatch(position -> used.add(List.of(key.derivation(), position)))) {
                throw TEXTS.badInput("sectorKeys.shared", profile, key.sector());
            }
        }
    }

    private static PlanStep typeIn(Workbench bench, SectorKey key, Map<SectorKey, Secret> typed) {
        Message text = TEXTS.get("step.typeSectorKey", String.valueOf(key.type()), key.sector());
        return new PlanStep.TypeIn(
                new ScriptStep(new Seat(Seat.Part.HOLDER, 1), text, ScriptStep.Kind.TYPE_SECTOR_KEY, 2 * LENGTH),
                entry -> {
                    try (Secret first = Typing.hex(entry.secret());
                            Secret second = Typing.hex(entry.proof())) {
                        if (first.length() != LENGTH || !first.sameAs(second)) {
                            throw TEXTS.badInput("sectorKeys.typeTwice");
                        }
                    }
                },
                (person, entry) -> {
                    typed.put(key, bench.keep(Typing.hex(entry.secret())));
                    bench.inMemory(TEXTS.get("memory.sectorKey", String.valueOf(key.type()), key.sector()));
                });
    }

    private static void admit(Workbench bench, KeyId id, List<SectorKey> keys, Map<SectorKey, Secret> typed) {
        KeyAlgorithm algorithm = keys.get(0).derivation().algorithm();
        ClearKey master = bench.keep(ClearKey.random(algorithm));
        Map<Bytes, Bytes> masks = new HashMap<>();
        try (Cmac cmac = new Cmac(master.cipher())) {
            for (SectorKey key : keys) {
                Bytes input = key.derivation().input();
                try (Secret derived = derive(master, cmac, key.derivation())) {
                    byte[] mask = masks.getOrDefault(input, Bytes.of(new byte[derived.length()]))
                            .toArray();
                    for (int i = 0; i < LENGTH; i++) {
                        int at = key.positions().get(i) - 1;
                        mask[at] = (byte) (derived.expose()[at]
                                ^ Objects.requireNonNull(typed.get(key)).expose()[i]);
                    }
                    masks.put(input, Bytes.of(mask));
                }
            }
            KeyPolicy policy = KeyPolicy.of(Purpose.DERIVATION, algorithm, Exportability.NEVER);
            bench.admit(
                    new KeyRecord(
                            id,
                            algorithm,
                            bench.stateForNew(id),
                            policy,
                            KeyOrigin.SECTOR_KEYS,
                            master.checkValue(),
                            null,
                            KeyMasks.of(masks, cmac::mac)),
                    master);
        }
        bench.inMemory(TEXTS.get("memory.generated", List.of(id)));
    }

    private static Secret derive(ClearKey master, Cmac cmac, Derivation derivation) {
        return switch (derivation.method()) {
            case AN10922 ->
                An10922.derive(cmac, master.algorithm(), List.of(derivation.input()))
                        .get(0);
            case ECB -> Secret.owning(master.cipher().ecb(derivation.input().toArray()));
            default -> throw new IllegalArgumentException("No sector key is masked under " + derivation.method());
        };
    }
}
