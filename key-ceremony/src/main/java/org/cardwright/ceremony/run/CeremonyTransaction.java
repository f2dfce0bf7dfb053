package org.cardwright.ceremony.run;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.plan.Venue;
import org.cardwright.ceremony.plan.Workbench;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.ceremony.record.RecordEntry.Event;
import org.cardwright.ceremony.record.RecordEntry.Fact;
import org.cardwright.ceremony.record.SoftwareDigest;
import org.cardwright.ceremony.record.Transcript;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.common.Bytes;
import org.cardwright.common.Product;
import org.cardwright.common.Secret;
import org.cardwright.common.Texts;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.VaultInfo;
import org.jspecify.annotations.Nullable;

/** One ceremony's way to the disk: opened, saved after every step, and then committed or abandoned. */
final class CeremonyTransaction {
    private static final Texts TEXTS = Texts.of(CeremonyTransaction.class);
    private static final DateTimeFormatter ID_TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final int ID_RANDOM_BYTES = 2;

    private final CeremonyArchive archive;
    private final Venue venue;
    private final Transcript transcript;
    private final KeyRegister before;
    private final VaultInfo vault;
    private final String id;
    private List<KeyRecord> adding = List.of();
    private List<KeyRecord> provisional = List.of();

    /** Opens the record. */
    CeremonyTransaction(
            CeremonyArchive archive, CeremonyPlan plan, KeyRegister before, Transcript transcript, String leader) {
        this.archive = archive;
        this.venue = archive.venue();
        this.transcript = transcript;
        this.before = before;
        vault = venue.vault().describe();
        id = ID_TIME.format(venue.clock().instant()) + "-"
                + Bytes.hex(Secret.random(ID_RANDOM_BYTES).expose());
        // Made now, so that a vault which cannot sign is found before anyone holds a secret.
        venue.signer();
        transcript.during(0, leader);
        transcript.add(
                Event.OPENED,
                plan.title(),
                Map.of(
                        Fact.CEREMONY, id,
                        Fact.KIND, plan.kind(),
                        Fact.STATION, venue.stationId(),
                        Fact.MODE, venue.rehearsal() ? "rehearsal" : "production",
                        Fact.LANGUAGE, transcript.language().toLanguageTag(),
                        Fact.VAULT, vault.title().in(transcript.language()),
                        Fact.SERIAL, vault.serial(),
                        Fact.SOFTWARE, Product.NAME + " " + Product.VERSION + ", Java " + Runtime.version(),
                        Fact.SOFTWARE_DIGEST, SoftwareDigest.get().toString()));
        archive.open(
                pending(Ending.INTERRUPTED, null),
                before,
                () -> venue.journal("ceremony.opened", leader, Map.of("ceremony", id, "kind", plan.kind())));
    }

    String id() {
        return id;
    }

    boolean changesBackup(Workbench bench) {
        return bench.register().backup() != null && !bench.register().equals(before);
    }

    void save() {
        archive.save(pending(Ending.INTERRUPTED, null));
    }

    void saveProvisional(List<KeyRecord> keys) {
        provisional = keys;
        save();
    }

    /** Says on disk which keys are about to enter the vault, stores them, and reads each back. Can be run again. */
    void storeKeys(Workbench bench) {
        if (!venue.vault().describe().serial().equals(vault.serial())) {
            throw TEXTS.notReady("vaultChanged", vault.title());
        }
        if (adding.isEmpty()) {
            for (KeyInfo held : venue.vault().keys()) {
                if (bench.toStore().containsKey(held.id())) {
                    throw TEXTS.notReady("keyAppeared", held.id());
                }
            }
            adding = bench.toStore().keySet().stream()
                    .map(key -> bench.register().find(key).orElseThrow())
                    .toList();
            save();
        }
        bench.toStore().forEach((key, value) -> {
            if (venue.vault().find(key).isEmpty()) {
                venue.vault().importKey(key, value);
            }
            if (!venue.vault().checkValues(key).equals(value.checkValues())) {
                throw TEXTS.notReady("keyAppeared", key);
            }
        });
        bench.recordKeys();
    }

    CeremonyRecord commit(Workbench bench) {
        List<KeyRecord> destroying = bench.register().keys().stream()
                .filter(key -> key.state() == KeyState.DESTROYED)
                .filter(key -> before.find(key.id())
                        .filter(old -> old.state() == KeyState.RETIRED)
                        .isPresent())
                .toList();
        return archive.end(
                pending(Ending.COMPLETED, new PendingCeremony.Commit(bench.register(), destroying, bench.keyBlocks())));
    }

    CeremonyRecord abandon(Ending ending) {
        return archive.end(pending(ending, null));
    }

    private PendingCeremony pending(Ending ending, PendingCeremony.@Nullable Commit commit) {
        return new PendingCeremony(
                PendingCeremony.FORMAT,
                id,
                transcript.language().toLanguageTag(),
                vault.serial(),
                transcript.lines(),
                Stream.concat(provisional.stream(), adding.stream()).toList(),
                ending,
                commit);
    }
}
