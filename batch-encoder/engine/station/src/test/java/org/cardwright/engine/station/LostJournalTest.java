package org.cardwright.engine.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.Progress;
import org.cardwright.engine.home.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LostJournalTest {
    @TempDir
    Path folder;

    @Test
    void aHomeWhoseJournalIsGoneStartsNoOther() throws IOException {
        Path home = folder.resolve("home");
        Path journal = home.resolve("journal");
        Station.createRehearsal(home).close();
        Path aside = Files.move(journal, folder.resolve("aside"));

        assertRefused(home);
        assertThat(journal).doesNotExist();
        Files.createDirectory(journal);
        assertRefused(home);

        Files.move(journal, folder.resolve("empty"));
        Files.move(aside, journal);
        try (Station station = Station.open(Home.at(home), Progress.NONE)) {
            assertThat(station.journal().verify(Progress.NONE).intact()).isTrue();
        }
    }

    private static void assertRefused(Path home) {
        assertThatThrownBy(() -> Station.open(Home.at(home), Progress.NONE).close())
                .hasMessageContaining("which serials it has used");
    }
}
