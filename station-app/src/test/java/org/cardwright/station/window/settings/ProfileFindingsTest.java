package org.cardwright.station.window.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.cardwright.engine.station.StationProfiles;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.window.WindowDriver;
import org.junit.jupiter.api.Test;

class ProfileFindingsTest extends WindowDriver {
    private void openParameters() {
        openRehearsal();
        go("settings");
        press("#settings-profiles");
    }

    private void offer(String source) throws IOException {
        Files.writeString(files.resolve("town.yaml"), source.replace("name: example", "name: town"));
        press("#profiles-install");
        pickFile("town.yaml");
    }

    @Test
    void theCheckShowsAProfilesWarnings() throws IOException {
        openParameters();
        choose("#profiles-profile", "tesc-classic");
        press("#profiles-check");

        waitForText("cipher is broken");
        screenshot("profile-check");
        assertThat(shownText()).contains("No mistakes", "can never be changed again");
    }

    @Test
    void aFileWithMistakesNamesTheirLinesAndCannotBeApproved() throws IOException {
        openParameters();
        offer(Profiles.source("example").replace("records: 5", "recrods: 5"));

        waitForText("Did you mean \"records\"?");
        assertThat(isOffered("#dialog-accept")).isFalse();
    }

    @Test
    void aNewProfileIsInstalledAfterItsWarningsAndASecondPerson() throws IOException {
        openParameters();
        offer(Profiles.source("example"));
        waitForText("city-code is unset");
        press("#dialog-accept");
        waitForText("will be installed");
        StationProfiles profiles = station().profiles();
        assertThat(profiles.names()).doesNotContain("town");

        signInDialog("sample-officer", "");

        waitUntil("the profile is installed", () -> profiles.names().contains("town"));
    }
}
