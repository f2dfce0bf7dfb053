package org.cardwright.hsm.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.hsm.KeyInfo;
import org.cardwright.hsm.Vault;
import org.cardwright.hsm.VaultContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileVaultTest extends VaultContract {
    @TempDir
    Path folder;

    @Override
    protected Vault open() {
        return FileVault.rehearsal(folder.resolve("vault.json"));
    }

    @Test
    void sharesItsFileWithASecondOpener() {
        KeyId second = new KeyId("sample/second", 1);
        try (Vault other = open()) {
            vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));
            other.generate(second, KeyAlgorithm.AES256);

            assertThat(vault.checkValue(second)).isEqualTo(other.checkValue(second));
            assertThat(other.keys()).extracting(KeyInfo::id).containsExactly(MASTER, second);
        }
    }

    @Test
    void showsNoKeyAtRestAndNoticesAChange() throws IOException {
        vault.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY));
        Path file = folder.resolve("vault.json");
        String stored = Files.readString(file);
        assertThat(stored).doesNotContainIgnoringCase(NOTE_KEY);

        Files.writeString(file, stored.replace("\"keys\" : \"", "\"keys\" : \"00"));
        assertThatThrownBy(this::open).hasMessageContaining("damaged");
        Files.writeString(file, "{\"format\": 1}");
        assertThatThrownBy(this::open).hasMessageContaining("damaged");
    }

    @Test
    void inProductionNeedsItsPassphraseAndTakesOnlyStationKeys() {
        Path file = folder.resolve("production.json");
        char[] passphrase = "a sample passphrase".toCharArray();
        KeyId own = new KeyId("station/journal", 1);
        assertThatThrownBy(() -> FileVault.production(file, "short".toCharArray()))
                .hasMessageContaining("12");
        try (Vault production = FileVault.production(file, passphrase)) {
            production.generate(own, KeyAlgorithm.HMAC_SHA256);
            assertThatThrownBy(() -> production.importKey(MASTER, key(KeyAlgorithm.AES128, NOTE_KEY)))
                    .hasMessageContaining("only the station’s own keys");
        }

        assertThatThrownBy(() -> FileVault.production(file, "another passphrase".toCharArray()))
                .hasMessageContaining("does not open");
        assertThatThrownBy(() -> FileVault.rehearsal(file)).hasMessageContaining("production vault");
        assertThatThrownBy(() -> FileVault.production(folder.resolve("vault.json"), passphrase))
                .hasMessageContaining("anyone can open");
        try (Vault production = FileVault.production(file, passphrase)) {
            assertThat(production.keys()).extracting(KeyInfo::id).containsExactly(own);
        }
    }
}
