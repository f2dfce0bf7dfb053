package org.cardwright.ceremony.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.ceremony.plan.Venue;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.ceremony.record.Ending;
import org.cardwright.ceremony.record.RecordEntry.Event;
import org.cardwright.ceremony.record.RecordEntry.Fact;
import org.cardwright.ceremony.record.Transcript;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.register.RegisterFile;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Json;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.hsm.Vault;

/** What ceremonies keep in a home: the key register, the ceremony in progress, and the records. Thread-safe. */
public final class CeremonyArchive {
    /** The files in a ceremony's own folder. */
    public static final String TRANSCRIPT = "record.jsonl";

    public static final String PDF = "record.pdf";
    public static final String KEY_BLOCKS = "key-blocks.txt";

    private static final Texts TEXTS = Texts.of(CeremonyArchive.class);

    private final RegisterFile register;
    private final Path folder;
    private final Path pendingFile;
    private final Venue venue;

    private boolean inProgress;

    public CeremonyArchive(Path home, Venue venue) {
        this.register = new RegisterFile(home);
        this.folder = home.resolve("ceremonies");
        this.pendingFile = folder.resolve("pending.json");
        this.venue = venue;
    }

    public Venue venue() {
        return venue;
    }

    public KeyRegister register() {
        return register.read();
    }

    /** The register, once no key in the vault is waiting for a ceremony's outcome. Cards are made only under this. */
    public synchronized KeyRegister settledRegister() {
        settle();
        if (inProgress && !pending().adding().isEmpty()) {
            throw TEXTS.notReady("closing");
        }
        return register();
    }

    /** Finishes, or undoes, a ceremony that the station stopped in, and records it. Usually there is none. */
    public synchronized Optional<CeremonyRecord> settle() {
        return inProgress || !Files.exists(pendingFile) ? Optional.empty() : Optional.of(finish(pending()));
    }

    /** Each ceremony's transcript, newest first. */
    public List<Path> transcripts() {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> ceremonies = Files.list(folder)) {
            return ceremonies
                    .map(each -> each.resolve(TRANSCRIPT))
                    .filter(Files::isRegularFile)
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (IOException e) {
            throw DurableFiles.cannotRead(folder, e);
        }
    }

    /** Takes the home's one place for a ceremony, unless the keys have changed since its script was checked. */
    synchronized void open(PendingCeremony first, KeyRegister plannedOn, Runnable announce) {
        settle();
        if (inProgress) {
            throw TEXTS.notReady("another");
        }
        if (!register().equals(plannedOn)) {
            throw TEXTS.notReady("stale");
        }
        DurableFiles.folder(folder);
        save(first);
        announce.run();
        inProgress = true;
    }

    synchronized void save(PendingCeremony pending) {
        Json.store(pendingFile, pending);
    }

    /** If this fails, as when the token is away, the next {@link #settle} takes it up. */
    synchronized CeremonyRecord end(PendingCeremony last) {
        inProgress = false;
        save(last);
        return finish(last);
    }

    /** Every part can be done twice, since a kill may fall between any two. */
    private CeremonyRecord finish(PendingCeremony pending) {
        Path own = DurableFiles.folder(folder.resolve(pending.id()));
        Path file = own.resolve(TRANSCRIPT);
        if (!Files.exists(file)) {
            Transcript transcript =
                    new Transcript(venue.clock(), Locale.forLanguageTag(pending.language()), pending.lines());
            PendingCeremony.Commit commit = pending.commit();
            if (commit != null) {
                apply(commit, own);
            }
            destroy(commit == null ? pending.adding() : commit.destroying(), pending, transcript);
            Ending ending = commit == null ? pending.ending() : Ending.COMPLETED;
            Message text = TEXTS.get(commit == null ? "ended.undone" : "ended.done", ending.title());
            byte[] signed = transcript.sign(ending, text, venue.vault(), venue.signer());
            DurableFiles.replace(file, out -> out.write(signed));
        }
        CeremonyRecord record = CeremonyRecord.verify(file);
        DurableFiles.replace(own.resolve(PDF), record.pdf()::writeTo);
        journal(record);
        try {
            Files.delete(pendingFile);
            DurableFiles.forceFolder(folder);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(pendingFile, e);
        }
        return record;
    }

    private void apply(PendingCeremony.Commit commit, Path own) {
        register.write(commit.register());
        if (!commit.keyBlocks().isEmpty()) {
            byte[] blocks = (String.join("\n", commit.keyBlocks()) + "\n").getBytes(StandardCharsets.US_ASCII);
            DurableFiles.replace(own.resolve(KEY_BLOCKS), out -> out.write(blocks));
        }
    }

    /** Only on the ceremony's own token, and only the very key: another token may hold it by right. */
    private void destroy(List<KeyRecord> keys, PendingCeremony pending, Transcript transcript) {
        Vault vault = venue.vault();
        if (!keys.isEmpty() && !vault.describe().serial().equals(pending.vaultSerial())) {
            transcript.add(
                    Event.EXCEPTION,
                    TEXTS.get(
                            "otherVault",
                            pending.vaultSerial(),
                            keys.stream().map(KeyRecord::id).toList()));
            return;
        }
        for (KeyRecord key : keys) {
            if (vault.find(key.id()).isPresent()
                    && (key.checkValue().equals(KeyRecord.UNKNOWN_CHECK_VALUE)
                            || vault.checkValue(key.id()).equals(key.checkValue()))) {
                vault.destroy(key.id());
            }
            if (vault.find(key.id()).isEmpty()) {
                transcript.add(Event.NOTE, TEXTS.get("removed", key.id()));
            } else {
                transcript.add(Event.EXCEPTION, TEXTS.get("notRemoved", key.id()));
            }
        }
    }

    private void journal(CeremonyRecord record) {
        venue.journal(
                "ceremony.ended",
                record.opening().person(),
                Map.of(
                        "ceremony", record.id(),
                        "kind", record.opening().fact(Fact.KIND),
                        "outcome", record.ending().id(),
                        "digest", record.digest().toString(),
                        "keys",
                                record.all(Event.KEY).stream()
                                        .map(entry -> entry.fact(Fact.KEY))
                                        .collect(Collectors.joining(", "))));
    }

    private PendingCeremony pending() {
        return Json.load(pendingFile, PendingCeremony.class, PendingCeremony.FORMAT);
    }
}
