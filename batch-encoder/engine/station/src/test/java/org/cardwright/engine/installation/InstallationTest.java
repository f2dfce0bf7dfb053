package org.cardwright.engine.installation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cardwright.common.Refusal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallationTest {
    @TempDir
    Path folder;

    private Installation installation;

    @BeforeEach
    void install() throws IOException {
        for (String name : List.of("app/lib/sample.jar", "runtime/bin/java", "doc/guide.md")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), "the content of " + name);
        }
        Manifest.write(folder);
        installation = new Installation(folder);
    }

    private String check() {
        return installation.check(Optional.empty()).toString();
    }

    @Test
    void theManifestIsOneThatSha256sumAccepts() throws Exception {
        Process sha256sum = new ProcessBuilder("sha256sum", "--check", "--strict", "--quiet", Manifest.FILE)
                .directory(folder.toFile())
                .start();

        assertThat(sha256sum.waitFor()).isZero();
        assertThat(check()).contains("no pinned key", "Files: 3");
    }

    @Test
    void aFileThatChangesAfterAPassIsNamed() throws IOException {
        check();
        Files.writeString(folder.resolve("app/lib/sample.jar"), "other");

        assertThatThrownBy(this::check).isInstanceOf(Refusal.class).hasMessageContaining("sample.jar");
    }

    @Test
    void aMissingFileIsNamed() throws IOException {
        Files.delete(folder.resolve("runtime/bin/java"));

        assertThatThrownBy(this::check).hasMessageContaining("runtime/bin/java");
    }

    @Test
    void addedCodeIsNamedButAUsersOwnFilesAreNot() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "");
        assertThat(check()).contains("Files: 3");

        Files.writeString(folder.resolve("app/lib/added.jar"), "");
        assertThatThrownBy(this::check).hasMessageContaining("added.jar");
    }

    @Test
    void aManifestThatIsEmptyOrLeavesTheFolderIsRefused() throws IOException {
        for (String content : List.of("", "not a digest\n", "0".repeat(64) + "  ../elsewhere\n")) {
            Files.writeString(folder.resolve(Manifest.FILE), content);

            assertThatThrownBy(this::check).hasMessageContaining("missing or damaged");
        }
    }

    @Test
    void anUpgradeUnderARunningStationAsksForARestart() throws IOException {
        check();
        Files.writeString(folder.resolve("app/lib/sample.jar"), "newer");
        Files.delete(folder.resolve(Manifest.FILE));
        Manifest.write(folder);

        assertThatThrownBy(this::check).hasMessageContaining("start it again");
        assertThat(new Installation(folder).check(Optional.empty()).toString()).contains("Files: 3");
    }
}
