package org.cardwright.engine.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.Refusal;
import org.cardwright.engine.station.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiCertificateTest {
    @TempDir
    Path folder;

    @Test
    void aCertificateThatCannotBeReachedIsNamedAndKeepsItsKey() throws IOException {
        try (Station station = Station.createRehearsal(folder.resolve("home"))) {
            Path file = ApiCertificate.ensure(station);
            String certificate = Files.readString(file);
            String secrets = Files.readString(station.home().file("secrets.json"));
            Path aside = Files.move(file, folder.resolve("aside.pem"));
            // A link to itself is an I/O failure for every user, whatever the permissions.
            Files.createSymbolicLink(file, file);

            assertThatThrownBy(() -> ApiCertificate.ensure(station))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("Cannot read " + file);

            Files.delete(file);
            Files.move(aside, file);
            assertThat(ApiCertificate.ensure(station)).hasContent(certificate);
            assertThat(station.home().file("secrets.json")).hasContent(secrets);
        }
    }
}
