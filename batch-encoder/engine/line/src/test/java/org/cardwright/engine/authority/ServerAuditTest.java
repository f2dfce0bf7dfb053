package org.cardwright.engine.authority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardwright.authority.wire.Dropped;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.Journal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerAuditTest {
    private static final Actor AUDITOR = new Actor("sample-auditor", Set.of(Role.AUDITOR));

    private final List<ServerAudit.Drop> drops = new ArrayList<>();
    private Station station;
    private Path folder;

    @BeforeEach
    void open(@TempDir Path home) {
        station = Station.createRehearsal(home);
        folder = AuthorityHost.journalFolder(station.home(), ServerAudit.SERVER);
    }

    @AfterEach
    void close() {
        station.close();
    }

    private void dropOneUnderTheKeyOf(Station sealer) {
        try (Journal journal = sealer.openJournal(DurableFiles.folder(folder))) {
            journal.append("authority.message-dropped", Journal.SYSTEM, Map.of("reason", "unknown-sender"));
        }
    }

    private long check() {
        return new ServerAudit(AUDITOR, station.home())
                .checkServerJournal(station::openJournal, Progress.NONE, drops::add);
    }

    @Test
    void aWholeJournalGivesItsDrops() {
        assertThatThrownBy(this::check).hasMessageContaining("has never run");
        dropOneUnderTheKeyOf(station);

        assertThat(check()).isGreaterThan(1);
        assertThat(drops).map(ServerAudit.Drop::reason).containsExactly(Dropped.Reason.UNKNOWN_SENDER);
    }

    @Test
    void aJournalWrittenAnewWithASoundChainFailsByItsSeals(@TempDir Path elsewhere) {
        try (Station forger = Station.createRehearsal(elsewhere)) {
            dropOneUnderTheKeyOf(forger);
        }

        assertThatThrownBy(this::check).hasMessageContaining("is not whole");
        assertThat(drops).isEmpty();
    }
}
