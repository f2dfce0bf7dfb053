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

    /** Release 1.0.0 wrote this file, so it pins Argon2id, AES-GCM and the JSON keys. */
    @Test
    void opensAProductionFileOfTheRelease() throws IOException {
        Path file = Files.writeString(folder.resolve("released.json"), """
                {
                  "format" : 1,
                  "serial" : "AA55696A35CFA9C0",
                  "argon2id" : {
                    "salt" : "041692AC68F95ECFC2CC0E532ED5C23D",
                    "memoryKib" : 65536,
                    "passes" : 3,
                    "lanes" : 4
                  },
                  "nonce" : "D111A0DB912CEB26AD3255CF",
                  "keys" : "7827961A57205B4D5740EE77160E92DB31BFCDAD6E5432F95427A24C967E86024DAA3D33321BCEBFA62BEC2DB7462FFFCA509A3429A798E425F8E7000463F3C6A7F991A5765DB2070C58EA10071E2BDB"
                }
                """);

        try (Vault released = FileVault.production(file, "una contraseña de muestra".toCharArray())) {
            assertThat(released.checkValue(new KeyId("station/sample", 1))).hasToString("75F30E4D8A (cmac)");
        }
    }
}
