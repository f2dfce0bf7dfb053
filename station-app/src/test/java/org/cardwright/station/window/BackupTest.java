package org.cardwright.station.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BackupTest extends WindowDriver {
    @Test
    void aBackupMadeInSettingsIsRestoredAtAFirstStart() throws IOException {
        openRehearsal();
        String id = station().home().identity().stationId();
        go("settings");
        press("#settings-backup");
        press("#backup-make");
        Path file = saveAs("sample.zip");
        waitForText("The backup is complete");
        closeWindow();

        home = home.resolveSibling("new home");
        open();
        waitForText("What is this station for?");
        screenshot("backup-first-start");
        press("#restore-title");
        fill("#restore-file", files.resolve("missing.zip").toString());
        press("#dialog-accept");
        waitForText("missing.zip");
        fill("#restore-file", file.toString());
        press("#dialog-accept");
        waitForText(id + ", rehearsal");
        screenshot("backup-confirm");
        press("#dialog-accept");
        waitForText("Never use the old home again");
        screenshot("backup-restored");
        press("#restore-open");

        assertThat(station().home().identity().stationId()).isEqualTo(id);
        assertThat(station().ledger().queries().latest("backup.restored")).isPresent();
    }
}
