package org.cardwright.profiles.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.profiles.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileFileTest {
    private static final Profile JALISCO = Profiles.builtIn("jalisco");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkDoesNotMakeAnotherProfile(String encoding) throws IOException {
        Path file =
                Files.writeString(folder.resolve("saved.yaml"), "\uFEFF" + JALISCO.source(), Charset.forName(encoding));

        assertThat(Profiles.read(file).digest()).isEqualTo(JALISCO.digest());
    }

    @Test
    void aCodePageIsNotGuessed() throws IOException {
        Path file = Files.writeString(folder.resolve("saved.yaml"), "title: Cañón\n", StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> Profiles.read(file)).hasMessageContaining("Save the profile as UTF-8");
    }
}
