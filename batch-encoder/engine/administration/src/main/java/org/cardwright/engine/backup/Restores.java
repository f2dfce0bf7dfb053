package org.cardwright.engine.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Outage;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.engine.access.LockDown;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.grants.Links;
import org.cardwright.engine.guard.Guarded;
import org.cardwright.engine.guard.SettingsGuard;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Restoration;
import org.cardwright.journal.Journal;
import org.cardwright.journal.Sealer;
import org.cardwright.profiles.Authorizer;

/** Makes a home from a backup. It needs neither the vault nor the authority: the home meets those when it is used. */
public final class Restores {
    private static final Texts TEXTS = Texts.of(Restores.class);
    private static final String RESTORED = "backup.restored";

    private Restores() {}

    /** Reads only the manifest. */
    public static Backup describe(Path file) {
        try (ArchiveReader archive = new ArchiveReader(file)) {
            return archive.describe();
        }
    }

    /** Fills a new or empty folder, wholly or not at all, and returns what its administrator has to know and do. */
    public static List<Message> restore(Backup backup, Path folder, Clock clock, Progress progress) {
        List<Message> advice = new ArrayList<>();
        Home.restore(folder, draft -> {
            unpack(backup, draft, progress);
            Home home = Home.at(draft);
            Restoration.mark(home, backup.manifest().made(), clock.instant());
            if (!record(home, backup, keepKioskLockedDown(draft), clock)) {
                advice.add(TEXTS.get("after.journalDamaged"));
            }
            advice.addAll(adviceFor(home, backup.manifest().made()));
        });
        return advice;
    }

    private static void unpack(Backup backup, Path draft, Progress progress) {
        try (ArchiveReader archive = new ArchiveReader(backup.file())) {
            long needed = backup.manifest().bytes();
            if (needed > draft.toFile().getUsableSpace()) {
                throw TEXTS.notReady("noRoom", (needed >> 20) + 1);
            }
            archive.unpack(backup.manifest(), draft, progress);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(draft, e);
        }
        if (!Home.existsAt(draft) || !backup.manifest().describes(Home.at(draft).identity())) {
            throw TEXTS.badInput("notABackup", backup.file());
        }
    }

    /** The lock-down of another PC must not open up a kiosk computer. Returns the one that took its place. */
    private static Optional<LockDown> keepKioskLockedDown(Path draft) {
        LockDown here = LockDown.initial();
        if (!here.kiosk()) {
            return Optional.empty();
        }
        LockDown kiosk = LockDown.of(LockDown.load(draft).idleMinutes(), here.folders(), true);
        kiosk.store(draft);
        return Optional.of(kiosk);
    }

    /** The station seals the entry when its vault is next open. False if the journal is damaged. */
    private static boolean record(Home home, Backup backup, Optional<LockDown> imposed, Clock clock) {
        Sealer later = message -> {
            throw new Outage(TEXTS.get("vaultShut"));
        };
        try (Journal journal = Journal.open(home.subfolder("journal"), later, clock)) {
            if (!journal.isDamaged()) {
                journal.append(RESTORED, Journal.SYSTEM, backup.fields());
                imposed.map(Guarded::lockDown).ifPresent(lockDown -> SettingsGuard.announce(journal, lockDown));
            }
            return !journal.isDamaged();
        }
    }

    private static List<Message> adviceFor(Home home, Instant made) {
        List<Message> advice = new ArrayList<>(List.of(TEXTS.get("after.oldHome")));
        advice.addAll(Backups.omissions(home));
        if (Links.areEnrolledIn(home)) {
            advice.add(TEXTS.get("after.links"));
        }
        if (Stream.of(Authorizer.values()).anyMatch(role -> AuthoritySettings.hasLedger(home, role))) {
            advice.add(TEXTS.get("after.ownLedger", made));
        }
        if (Files.exists(home.file("desk"))) {
            advice.add(TEXTS.get("after.desk", made));
        }
        try {
            LockDown.load(home.folder()).check(home.folder());
        } catch (Refusal missingHere) {
            advice.add(missingHere.message());
        }
        return advice;
    }
}
