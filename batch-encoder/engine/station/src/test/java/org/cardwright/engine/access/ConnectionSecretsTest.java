package org.cardwright.engine.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.Bytes;
import org.cardwright.common.Secret;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectionSecretsTest {
    private static final Secret KEY = Secret.random(32);
    private static final Secret VALUE = Secret.owning("sample broker password".getBytes(StandardCharsets.UTF_8));

    @TempDir
    Path home;

    @Test
    void aSecretComesBackAndIsEncipheredAfreshEachTime() throws IOException {
        ConnectionSecrets secrets = new ConnectionSecrets(home, KEY::copy);
        secrets.put("broker", VALUE);
        String first = Files.readString(home.resolve("secrets.json"));
        secrets.put("broker", VALUE);

        assertThat(first).doesNotContain("sample", Bytes.hex(VALUE.expose()));
        assertThat(home.resolve("secrets.json")).content().isNotEqualTo(first);
        assertThat(secrets.get("broker").orElseThrow().expose()).isEqualTo(VALUE.expose());
        secrets.remove("broker");
        assertThat(secrets.get("broker")).isEmpty();
    }

    @Test
    void anotherKeyOrAnotherNameCannotOpenIt() throws IOException {
        new ConnectionSecrets(home, KEY::copy).put("broker", VALUE);
        assertThatThrownBy(() -> new ConnectionSecrets(home, () -> Secret.random(32)).get("broker"))
                .hasMessageContaining("cannot be deciphered");

        Path file = home.resolve("secrets.json");
        Files.writeString(file, Files.readString(file).replace("broker", "database"));
        assertThatThrownBy(() -> new ConnectionSecrets(home, KEY::copy).get("database"))
                .hasMessageContaining("cannot be deciphered");
    }
}
