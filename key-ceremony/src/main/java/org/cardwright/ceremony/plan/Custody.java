package org.cardwright.ceremony.plan;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cardwright.ceremony.register.Backup;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.ceremony.script.SecretSheet;
import org.cardwright.ceremony.shares.Share;
import org.cardwright.ceremony.shares.Sharing;
import org.cardwright.common.Texts;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.CheckValue;
import org.cardwright.hsm.ClearKey;
import org.jspecify.annotations.Nullable;

/** The steps that most ceremonies share: a quorum opens the backup, or a new backup key is shared out and proved. */
final class Custody {
    private static final Texts TEXTS = Texts.of(Custody.class);
    private static final int SHARE_LENGTH = Share.lengthFor(Backup.ALGORITHM.keyLength());

    private final Workbench bench;
    private @Nullable ClearKey backupKey;

    Custody(Workbench bench) {
        this.bench = bench;
    }

    /** Seals what the steps before brought in, under the backup key that there is or under a new one. */
    List<PlanStep> backUp(Quorum ifNew) {
        List<PlanStep> steps = new ArrayList<>(bench.register().backup() == null ? shareOut(ifNew) : open());
        steps.add(seal(Map::of));
        return steps;
    }

    List<PlanStep> open() {
        return open(IntStream.rangeClosed(1, bench.register().requireBackup().threshold())
                .mapToObj(Seat::custodian)
                .toList());
    }

    List<PlanStep> open(List<Seat> quorum) {
        Backup backup = bench.register().requireBackup();
        List<Share> shares = new ArrayList<>();
        List<PlanStep> steps = new ArrayList<>();
        quorum.forEach(seat -> steps.add(present(seat, backup, shares)));
        steps.add(PlanStep.Work.leader(TEXTS.get("step.open", backup.set(), backup.threshold()), () -> {
            backupKey = bench.keep(backup.unlock(shares));
            bench.inMemory(TEXTS.get("memory.rebuilt", backup.keyCheckValue()));
        }));
        return steps;
    }

    /** A custodian types a share of the present set, which is checked on its own. */
    PlanStep present(Seat seat, Backup backup, List<Share> shares) {
        return new PlanStep.TypeIn(
                new ScriptStep(seat, TEXTS.get("step.present", backup.set()), ScriptStep.Kind.TYPE_SHARE, SHARE_LENGTH),
                typed -> {
                    try (Share share = Share.parse(typed.secret())) {
                        backup.holderOf(share);
                        if (shares.stream().anyMatch(other -> other.index() == share.index())) {
                            throw TEXTS.badInput("share.again", share.index());
                        }
                    }
                },
                (person, typed) -> {
                    Share share = bench.keep(Share.parse(typed.secret()));
                    Backup.Holder holder = backup.holderOf(share);
                    shares.add(share);
                    bench.inMemory(TEXTS.get("memory.shareTyped", share.index(), share.set()));
                    bench.note(TEXTS.get("note.shareGood", share.index(), share.set(), share.checkValue()));
                    if (!holder.name().equalsIgnoreCase(person)) {
                        bench.exception(TEXTS.get("exception.otherHolder", person, share.index(), holder.name()));
                    }
                });
    }

    /**
     * A new backup key and its shares. The key that goes on from here is the one rebuilt from what the custodians typed
     * back, so no key is ever encrypted under shares that were not proved.
     */
    List<PlanStep> shareOut(Quorum quorum) {
        List<Share> issued = new ArrayList<>();
        List<Share> typedBack = new ArrayList<>();
        Map<Integer, Backup.Holder> holders = new TreeMap<>();
        AtomicReference<CheckValue> checkValue = new AtomicReference<>();
        List<PlanStep> steps = new ArrayList<>();
        steps.add(PlanStep.Work.leader(TEXTS.get("step.split", quorum.custodians(), quorum.threshold()), () -> {
            try (ClearKey key = ClearKey.random(Backup.ALGORITHM)) {
                checkValue.set(key.checkValue());
                Sharing.split(key.material(), quorum.threshold(), quorum.custodians(), new SecureRandom())
                        .forEach(share -> issued.add(bench.keep(share)));
                bench.inMemory(TEXTS.get(
                        "memory.split", key.checkValue(), issued.get(0).set()));
            }
        }));
        for (int i = 0; i < quorum.custodians(); i++) {
            int place = i;
            Supplier<Share> own = () -> issued.get(place);
            steps.add(new PlanStep.HandOver(
                    Seat.custodian(i + 1),
                    TEXTS.get("step.takeShare"),
                    () -> sheet(own.get(), quorum, Objects.requireNonNull(checkValue.get())),
                    (person, envelope) -> holders.put(
                            place,
                            new Backup.Holder(
                                    own.get().index(),
                                    person,
                                    envelope,
                                    own.get().checkValue()))));
            steps.add(typeBack(Seat.custodian(i + 1), own, typedBack));
        }
        steps.add(PlanStep.Work.leader(TEXTS.get("step.rebuild", quorum.threshold()), () -> {
            Backup backup = new Backup(
                    !bench.venue().rehearsal(),
                    issued.get(0).set(),
                    quorum.threshold(),
                    List.copyOf(holders.values()),
                    Objects.requireNonNull(checkValue.get()),
                    Map.of());
            backupKey =
                    bench.keep(backup.unlock(typedBack.subList(holders.size() - quorum.threshold(), holders.size())));
            bench.change(register -> register.with(backup));
            bench.inMemory(TEXTS.get("memory.rebuilt", backup.keyCheckValue()));
        }));
        return steps;
    }

    /** Seals the new keys and those carried over, and then opens every block of the backup once. */
    PlanStep seal(Supplier<Map<KeyId, ClearKey>> carriedOver) {
        return PlanStep.Work.leader(TEXTS.get("step.seal"), () -> {
            Map<KeyId, ClearKey> keys = new HashMap<>(bench.toStore());
            keys.putAll(carriedOver.get());
            Backup backup = bench.register().requireBackup();
            for (KeyRecord record : bench.register().keys()) {
                Optional<ClearKey> key =
                        Optional.ofNullable(keys.get(record.id())).or(() -> publicValue(record));
                if (key.isPresent() && !backup.holds(record.id())) {
                    backup = backup.with(record, key.get(), backupKey());
                }
            }
            Backup updated = backup;
            bench.change(register -> register.with(updated));
            List<KeyRecord> all = bench.register().backedUp();
            all.forEach(record -> updated.open(record, backupKey()).close());
            bench.inMemory(
                    TEXTS.get("memory.proved", all.stream().map(KeyRecord::id).toList()));
            bench.note(TEXTS.get(
                    "note.proved",
                    all.size(),
                    updated.set(),
                    updated.threshold(),
                    updated.holders().size()));
        });
    }

    /** Takes keys out of the open backup. They stay the workbench's. */
    Map<KeyId, ClearKey> take(List<KeyRecord> records) {
        Map<KeyId, ClearKey> keys = new LinkedHashMap<>();
        for (KeyRecord record : records) {
            keys.put(record.id(), bench.keep(bench.register().requireBackup().open(record, backupKey())));
        }
        bench.inMemory(TEXTS.get("memory.taken", List.copyOf(keys.keySet())));
        return keys;
    }

    /** A rehearsal's keys cannot be read from the vault either, but their values are public. */
    private Optional<ClearKey> publicValue(KeyRecord record) {
        return record.origin() == KeyOrigin.REHEARSAL && record.state() != KeyState.DESTROYED
                ? bench.inventory()
                        .publicValue(record.id().label(), record.algorithm())
                        .map(bench::keep)
                : Optional.empty();
    }

    private PlanStep typeBack(Seat seat, Supplier<Share> own, List<Share> typedBack) {
        return new PlanStep.TypeIn(
                new ScriptStep(seat, TEXTS.get("step.typeBack"), ScriptStep.Kind.TYPE_BACK, SHARE_LENGTH),
                typed -> {
                    try (Share share = Share.parse(typed.secret())) {
                        if (!share.checkValue().equals(own.get().checkValue())) {
                            throw TEXTS.checkFailed(
                                    "share.notYours",
                                    own.get().index(),
                                    own.get().set());
                        }
                    }
                },
                (person, typed) -> {
                    Share share = bench.keep(Share.parse(typed.secret()));
                    typedBack.add(share);
                    bench.inMemory(TEXTS.get("memory.shareTyped", share.index(), share.set()));
                });
    }

    private static SecretSheet sheet(Share share, Quorum quorum, CheckValue backupKey) {
        return new SecretSheet(
                TEXTS.get("sheet.share", share.index(), share.set()),
                share.characters(),
                List.of(
                        new SecretSheet.Line(
                                TEXTS.get("sheet.quorum"),
                                TEXTS.get("sheet.anyOf", quorum.threshold(), quorum.custodians())),
                        new SecretSheet.Line(TEXTS.get("sheet.checkValue"), share.checkValue() + " (sha-256)"),
                        new SecretSheet.Line(TEXTS.get("sheet.backupKey"), backupKey)));
    }

    private ClearKey backupKey() {
        return Objects.requireNonNull(backupKey, "The script opens the backup before it uses it");
    }
}
