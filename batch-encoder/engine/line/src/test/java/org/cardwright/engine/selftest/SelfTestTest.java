package org.cardwright.engine.selftest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import org.cardwright.ceremony.keyblock.Exportability;
import org.cardwright.ceremony.keyblock.KeyPolicy;
import org.cardwright.ceremony.keyblock.Purpose;
import org.cardwright.ceremony.register.KeyOrigin;
import org.cardwright.ceremony.register.KeyRecord;
import org.cardwright.ceremony.register.KeyRegister;
import org.cardwright.ceremony.register.KeyState;
import org.cardwright.ceremony.register.RegisterFile;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.common.keys.KeyId;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.rehearsal.Rehearsal;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.hsm.RehearsalKeys;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelfTestTest {
    private static final char[] PASSPHRASE = "a sample passphrase".toCharArray();

    @TempDir
    Path folder;

    private static Map<String, String> failures(Station station) {
        return new SelfTest(station)
                .run().stream()
                        .filter(result -> !result.passed())
                        .collect(Collectors.toMap(
                                CheckResult::id, result -> result.finding().toString()));
    }

    @Test
    void aNewStationPasses() {
        try (Station station = Station.createRehearsal(folder)) {
            assertThat(failures(station)).isEmpty();
        }
    }

    @Test
    void aSwappedKeyBlocksEncoding() {
        try (Rehearsal rehearsal = new Rehearsal(folder)) {
            rehearsal.run(rehearsal.sample("jalisco", 1));
            KeyId key = new KeyId("jalisco/P", 1);
            rehearsal.station().vault().destroy(key);
            rehearsal.station().vault().generate(key, KeyAlgorithm.AES128);

            assertThatThrownBy(() -> rehearsal.start(rehearsal.sample("jalisco", 1)))
                    .hasMessageContainingAll("self-test failed", "jalisco/P");
        }
    }

    @Test
    void aClockThatWentBackFailsUntilAnAdministratorAcceptsIt() {
        try (Station station = Station.createRehearsal(folder)) {
            assertThat(failures(station)).isEmpty();
        }
        Clock yesterday = Clock.offset(Clock.systemUTC(), Duration.ofDays(-1));
        try (Station station = Station.open(Home.at(folder), yesterday, Progress.NONE)) {
            assertThat(failures(station)).containsOnlyKeys("clock");
            assertThat(failures(station)).as("a second run").containsOnlyKeys("clock");

            new SelfTest(station).acceptClock(Actor.rehearsing("sample-administrator"));

            assertThat(failures(station)).isEmpty();
        }
    }

    @Test
    void aProfileDroppedIntoTheHomeIsFound() {
        try (Station station = Station.createRehearsal(folder)) {
            station.profiles().install(Profiles.parse(Profiles.source("jalisco") + "# edited\n", "edited"));

            assertThat(failures(station)).containsOnlyKeys("profiles");
        }
    }

    @Test
    void productionFindsAParameterThatNobodyApproved() {
        try (Station station = Station.create(folder, Mode.PRODUCTION, null, PASSPHRASE, home -> {})) {
            assertThat(failures(station)).isEmpty();
            station.home().changeSettings(settings -> settings.withParameter("jalisco", "system-id", "010203"));

            assertThat(failures(station).get("profiles")).contains("jalisco system-id");
        }
    }

    @Test
    void productionRefusesRehearsalKeysAndSimulatedCards() {
        try (SoftHsm token = SoftHsm.create();
                Station station = Station.create(
                        folder,
                        Mode.PRODUCTION,
                        new TokenChoice(SoftHsm.library().toString(), token.label()),
                        SoftHsm.PIN.toCharArray(),
                        home -> {})) {
            station.vault().importKey(new KeyId("jalisco/P", 1), RehearsalKeys.of("jalisco/P", KeyAlgorithm.AES128));

            assertThat(failures(station).get("vault")).contains("public rehearsal keys: jalisco/P");
            station.lockVault();
            station.unlock(SoftHsm.PIN.toCharArray());
            assertThat(failures(station).get("vault")).contains("public rehearsal keys: jalisco/P");
            assertThatThrownBy(() -> station.vault().encipher(new KeyId("jalisco/P", 1), new byte[16]))
                    .hasMessageContaining("public rehearsal key");
            assertThatThrownBy(station::simulatedCards).hasMessageContaining("no simulated cards");
        }
    }

    @Test
    void aRehearsalKeyIsRefusedByItsValueWhateverTheRegisterSays() {
        KeyId id = new KeyId("jalisco/P", 1);
        try (SoftHsm token = SoftHsm.create();
                Station station = Station.create(
                        folder,
                        Mode.PRODUCTION,
                        new TokenChoice(SoftHsm.library().toString(), token.label()),
                        SoftHsm.PIN.toCharArray(),
                        home -> {})) {
            station.vault().importKey(id, RehearsalKeys.of("jalisco/P", KeyAlgorithm.AES128));
            new RegisterFile(folder)
                    .write(KeyRegister.EMPTY.with(new KeyRecord(
                            id,
                            KeyAlgorithm.AES128,
                            KeyState.ACTIVE,
                            KeyPolicy.of(Purpose.DERIVATION, KeyAlgorithm.AES128, Exportability.ANY),
                            KeyOrigin.GENERATED,
                            ClearKey.random(KeyAlgorithm.AES128).checkValue())));
            station.lockVault();
            station.unlock(SoftHsm.PIN.toCharArray());

            assertThatThrownBy(() -> station.vault().encipher(id, new byte[16]))
                    .hasMessageContaining("public rehearsal key");

            station.vault().destroy(id);
            station.vault().generate(id, KeyAlgorithm.AES128);
            assertThat(station.vault().encipher(id, new byte[16])).hasSize(16);
        }
    }

    @Test
    void productionCannotBeEditedIntoARehearsal() throws IOException {
        try (SoftHsm token = SoftHsm.create()) {
            TokenChoice choice = new TokenChoice(SoftHsm.library().toString(), token.label());
            Station.create(folder, Mode.PRODUCTION, choice, SoftHsm.PIN.toCharArray(), home -> {})
                    .close();
        }
        Path identity = folder.resolve("home.json");
        Files.writeString(identity, Files.readString(identity).replace("production", "rehearsal"));

        assertThatThrownBy(() -> Station.open(Home.at(folder), Progress.NONE)).hasMessageContaining("began with");
    }
}
