package org.cardwright.engine.home;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeTest {
    @TempDir
    Path folder;

    private Home create() {
        return Home.create(folder, Mode.REHEARSAL, Settings.initial(null), home -> {});
    }

    @Test
    void settingsOutliveTheProcess() {
        create().changeSettings(settings -> settings.withParameter("jalisco", "systemId", "0A0B"));

        assertThat(Home.at(folder).settings().parametersOf("jalisco")).isEqualTo(Map.of("systemId", "0A0B"));
    }

    @Test
    void onlyItsOwnerCanEnterAHome() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        create();

        assertThat(Files.getPosixFilePermissions(folder)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void aHomeKeepsItsMode() {
        create();

        assertThatThrownBy(() -> Home.create(folder, Mode.PRODUCTION, Settings.initial(null), home -> {}))
                .hasMessageContaining("keeps its mode");
        assertThat(Home.at(folder).isRehearsal()).isTrue();
    }

    @Test
    void aFolderWithOtherFilesIsLeftAlone() throws IOException {
        Path letter = Files.writeString(folder.resolve("letter.txt"), "kept");

        assertThatThrownBy(this::create).hasMessageContaining("holds other files");
        assertThat(letter).hasContent("kept");
    }

    @Test
    void aFailedSetUpCanBeRunAgain() {
        assertThatThrownBy(() -> Home.create(folder, Mode.PRODUCTION, Settings.initial(null), home -> {
                    home.subfolder("half");
                    throw new IllegalStateException("wrong PIN");
                }))
                .hasMessage("wrong PIN");
        assertThat(Home.existsAt(folder)).isFalse();

        assertThat(create().file("half")).doesNotExist();
    }

    @Test
    void aHomeHasOneOwnerAtATime() {
        Home home = create();
        try (HomeLock lock = home.lock()) {
            assertThatThrownBy(home::lock).hasMessageContaining("Another Cardwright");
        }
        assertThatCode(() -> home.lock().close()).doesNotThrowAnyException();
    }

    @Test
    void aNewerFormatIsRefusedByName() throws IOException {
        create();
        Files.writeString(folder.resolve("settings.json"), "{\"format\": 99}");

        assertThatThrownBy(() -> Home.at(folder)).hasMessageContaining("has format 99");
    }
}
