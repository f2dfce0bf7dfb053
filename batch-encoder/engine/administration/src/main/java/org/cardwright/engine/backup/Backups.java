package org.cardwright.engine.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.authority.AuthoritySettings;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.station.Station;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes backups. It takes no lock and needs no key, so it works beside a running batch, in any process. */
public final class Backups {
    private static final Texts TEXTS = Texts.of(Backups.class);
    private static final Logger LOG = LoggerFactory.getLogger(Backups.class);
    private static final String MADE = "backup.made";
    private static final int TRIES = 10;

    private Backups() {}

    /** Writes a new file, whole or not at all. */
    public static Backup make(Home home, Actor administrator, Path file, Clock clock, Progress progress) {
        administrator.require(Role.ADMINISTRATOR);
        requireNewAndOutside(home, file);
        for (int tries = 0; tries < TRIES; tries++) {
            try {
                write(home, file, clock.instant().truncatedTo(ChronoUnit.SECONDS), progress);
                Backup backup = Restores.describe(file);
                LOG.info("{} made the backup {}", administrator.name(), backup.digest());
                return backup;
            } catch (Snapshot.Overtaken e) {
                LOG.info("The home changed under a backup, which starts again");
            }
        }
        throw TEXTS.notReady("restless");
    }

    /** A damaged journal takes no entry, and its home is still worth a copy. */
    public static void record(Station station, Actor administrator, Backup backup) {
        if (!station.journal().isDamaged()) {
            station.journal().append(MADE, administrator.name(), backup.fields());
        }
    }

    /** When the last backup that the journal knows of was made. */
    public static Optional<Instant> latest(Station station) {
        return station.journal().isDamaged()
                ? Optional.empty()
                : station.ledger().queries().latest(MADE).map(entry -> Instant.parse(entry.field("made")));
    }

    public static String suggestedName(Home home, Clock clock) {
        String time = DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(clock.instant());
        return "cardwright-" + home.identity().stationId() + "-" + time + ".zip";
    }

    /** What a backup of this home cannot hold. */
    public static List<Message> omissions(Home home) {
        List<Message> omissions = new ArrayList<>();
        TokenChoice token = home.settings().token();
        if (token != null) {
            omissions.add(TEXTS.get("omits.token", token.label()));
        }
        if (AuthoritySettings.storedIn(home).map(AuthoritySettings::database).isPresent()) {
            omissions.add(TEXTS.get("omits.database"));
        }
        return omissions;
    }

    private static void write(Home home, Path file, Instant made, Progress progress) {
        DurableFiles.replace(file, out -> {
            try (ArchiveWriter archive = new ArchiveWriter(out)) {
                new Snapshot(home.folder(), archive, progress).take();
                archive.finish(home.identity(), made);
            }
        });
    }

    private static void requireNewAndOutside(Home home, Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw TEXTS.badInput("exists", file);
        }
        try {
            Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
            if (folder.toRealPath().startsWith(home.folder().toRealPath())) {
                throw TEXTS.badInput("insideHome", file);
            }
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(file, e);
        }
    }
}
