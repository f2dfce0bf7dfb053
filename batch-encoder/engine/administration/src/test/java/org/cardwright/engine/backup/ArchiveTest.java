package org.cardwright.engine.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.engine.rehearsal.Rehearsal.OPERATOR;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.Settings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
    private static final Clock CLOCK = Clock.systemUTC();

    @TempDir
    Path folder;

    private Home home;
    private Path file;
    private Path target;

    @BeforeEach
    void makeHome() {
        home = Home.create(folder.resolve("home"), Mode.REHEARSAL, Settings.initial(null), made -> {});
        file = folder.resolve("backup.zip");
        target = folder.resolve("new/home");
    }

    private Backup backUp(Progress progress) {
        return Backups.make(home, OPERATOR, file, CLOCK, progress);
    }

    private void restore(Progress progress) {
        Restores.restore(Restores.describe(file), target, CLOCK, progress);
    }

    private void assertRefused(String cause) {
        assertThatThrownBy(() -> restore(Progress.NONE))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
        assertThat(target.toFile().list()).isNullOrEmpty();
    }

    private void edit(String entryName, UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream edited = new ByteArrayOutputStream();
        try (ZipFile in = new ZipFile(file.toFile());
                ZipOutputStream out = new ZipOutputStream(edited)) {
            for (ZipEntry entry : in.stream().toList()) {
                String text = new String(in.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write((entry.getName().equals(entryName) ? change.apply(text) : text)
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
        Files.write(file, edited.toByteArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "home/settings.json | 5 | 6 | settings.json is not as",
                "SHA256SUMS | (?s)(.*?\\n)(.*) | $2$1 | SHA256SUMS is not as",
                "SHA256SUMS | (?s)(.*?\\n)(.*) | $1$1 | home.json is not as",
                "SHA256SUMS | settings | missing | missing.json is not as",
                "manifest.json | \"files\" : 2 | \"files\" : 1 | SHA256SUMS is not as",
                "manifest.json | \"bytes\" : \\d+ | \"bytes\" : 10 | home.json is not as",
                "manifest.json | \"bytes\" : \\d+ | \"bytes\" : 2000000000000 | at most",
                "manifest.json | \"files\" : 2 | \"files\" : 2000001 | at most",
                "manifest.json | \"made\".* | '' | manifest.json is not as",
                "manifest.json | ST | XX | not a whole Cardwright backup",
                "manifest.json | \"format\" : 1 | \"format\" : 2 | newer Cardwright"
            })
    void aChangedArchiveRestoresNothing(String entry, String from, String to, String cause) throws IOException {
        backUp(Progress.NONE);
        edit(entry, text -> text.replaceFirst(from, to));

        assertRefused(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"../../stray", "a/../../../stray", "..\\stray", "C:stray", "a//b", "lock", "index/x", "TEMP"})
    void aNameWithNoPlaceInAHomeIsRefused(String name) throws IOException {
        try (ArchiveWriter archive = new ArchiveWriter(Files.newOutputStream(file))) {
            String path = name.replace("TEMP", folder.resolve("stray").toString());
            archive.add(path, new ByteArrayInputStream(new byte[1]), 1, total -> {});
            archive.finish(home.identity(), Instant.EPOCH);
        }

        assertRefused("no place in a home");
        try (Stream<Path> tree = Files.walk(folder)) {
            assertThat(tree).noneMatch(path -> path.endsWith("stray"));
        }
    }

    @Test
    void aCutArchiveIsNoBackup() throws IOException {
        backUp(Progress.NONE);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 300));

        assertRefused("not a whole Cardwright backup");
    }

    @Test
    void stoppingLeavesNothingAndNeitherCommandReplacesAnything() throws IOException {
        Progress stop = (done, total) -> {
            throw new CancellationException();
        };
        assertThatThrownBy(() -> backUp(stop)).isInstanceOf(CancellationException.class);
        assertThat(folder.toFile().list()).containsExactly("home");
        backUp(Progress.NONE);
        assertThatThrownBy(() -> backUp(Progress.NONE)).hasMessageContaining("replaces no file");
        assertThatThrownBy(() -> Backups.make(home, OPERATOR, home.file("b.zip"), CLOCK, Progress.NONE))
                .hasMessageContaining("inside the home");

        assertThatThrownBy(() -> restore(stop)).isInstanceOf(CancellationException.class);
        assertThat(target).isEmptyDirectory();
        Path other = Files.writeString(target.resolve("notes.txt"), "kept");
        assertThatThrownBy(() -> restore(Progress.NONE)).isInstanceOf(Refusal.class);
        assertThat(other).hasContent("kept");
        Files.delete(other);
        restore(Progress.NONE);
        assertThatThrownBy(() -> restore(Progress.NONE)).isInstanceOf(Refusal.class);
        assertThat(Home.at(target).identity()).isEqualTo(home.identity());
    }

    @Test
    void aSettingThatChangesUnderTheCopyStartsItAgain() {
        backUp((done, total) -> {
            if (done == total && home.settings().rejectsBeforeStop() != 9) {
                home.changeSettings(settings -> settings.withRejectsBeforeStop(9));
            }
        });
        restore(Progress.NONE);

        assertThat(Home.at(target).settings().rejectsBeforeStop()).isEqualTo(9);
    }

    @Test
    void aHomeThatNeverRestsGivesNoBackup() {
        assertThatThrownBy(() -> backUp((done, total) -> home.changeSettings(UnaryOperator.identity())))
                .hasMessageContaining("changed during every try");
        assertThat(file).doesNotExist();
    }
}
