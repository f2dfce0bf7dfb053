package org.cardwright.station.window.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.window.WindowDriver;
import org.junit.jupiter.api.Test;

class ProfileFindingsTest extends WindowDriver {
    @Test
    void aCheckShowsWarningsAndAFileWithMistakesCannotBeApproved() throws IOException {
        openRehearsal();
        go("settings");
        press("#settings-profiles");
        choose("#profiles-profile", "tesc-classic");
        press("#profiles-check");
        waitForText("cipher is broken");
        screenshot("profile-check");
        assertThat(shownText()).contains("No mistakes", "can never be changed again");
        press("#dialog-close");

        Files.writeString(files.resolve("town.yaml"), Profiles.source("example").replace("records: 5", "recrods: 5"));
        press("#profiles-install");
        pickFile("town.yaml");
        waitForText("Did you mean \"records\"?");
        assertThat(isOffered("#dialog-accept")).isFalse();
    }
}
