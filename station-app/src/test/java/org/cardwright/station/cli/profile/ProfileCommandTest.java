package org.cardwright.station.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Set;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.administration.ProductionSetUp;
import org.cardwright.hsm.KeyPairs;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.station.Cli;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileCommandTest {
    private static final String PASSWORD = "three sample words";

    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void noHomeYet() {
        cli = new Cli(folder.resolve("home"));
    }

    private Path ownProfile() throws IOException {
        return Files.writeString(
                folder.resolve("town.yaml"),
                cli.run("profile", "show", "example").ok().out().replace("name: example", "name: town"));
    }

    @Test
    void listsAndChecksEveryBuiltInProfileWithoutAHome() {
        assertThat(cli.run("profile", "list").ok().out()).contains(Profiles.builtInNames());
        Profiles.builtInNames()
                .forEach(name ->
                        assertThat(cli.run("profile", "check", name).ok().out()).contains("OK, with"));

        assertThat(cli.run("profile", "check", "jalisco").out())
                .contains("does not fit 2K, fits 4K, fits 8K", "system-id is unset");
        assertThat(cli.run("profile", "check", "apolopay").out()).contains("cipher is broken");
        assertThat(cli.run("profile", "schema").ok().json().has("$defs")).isTrue();
        assertThat(cli.home()).doesNotExist();
    }

    @Test
    void aMistakeFailsTheCheckAndAMissingProfileIsBadInput() throws IOException {
        Path file = Files.writeString(
                folder.resolve("bad.yaml"), Profiles.source("example").replace("chip: desfire", "chip: desfier"));

        assertThat(cli.run("profile", "check", file).exits(1).out())
                .contains("line 4: error", "Did you mean \"desfire\"?");
        assertThat(cli.run("profile", "check", file, "--json")
                        .exits(1)
                        .json()
                        .at("/findings/0/line")
                        .asInt())
                .isEqualTo(4);
        assertThat(cli.run("profile", "check", "jalisko").exits(2).err()).contains("Did you mean \"jalisco\"?");
        assertThat(cli.run("profile", "check", folder.resolve("none.yaml"))
                        .exits(2)
                        .err())
                .contains("none.yaml");
    }

    @Test
    void aSetParameterIsNoLongerWarnedOf() {
        cli.run("init", "--rehearsal").ok();

        cli.run("profile", "set", "jalisco", "system-id=0a 0b").ok();

        assertThat(cli.run("profile", "parameters", "jalisco").ok().out()).containsPattern("system-id +0A0B +set");
        assertThat(cli.run("profile", "check", "jalisco").ok().out())
                .doesNotContain("system-id is unset")
                .contains("network-id is unset");
        assertThat(cli.run("profile", "set", "apolopay", "access-bits=FF0781")
                        .exits(2)
                        .err())
                .contains("unusable for good");
    }

    @Test
    void aCitysOwnTdesProfileIsEncodedWithKeysDiversifiedInTheHsm() throws IOException {
        Path order = Files.writeString(
                folder.resolve("order.csv"), "uid,serial,nombre,saldo\n04A1B2C3D4E5F6,42,Titular de Muestra,12.50\n");
        try (SoftHsm token = SoftHsm.create()) {
            String pin = SoftHsm.PIN + "\n";
            cli.runWithInput(pin, "init", "--rehearsal", "--pkcs11", SoftHsm.library(), "--token", token.label())
                    .ok();

            cli.runWithInput(pin, "encode", order, "--profile", ownProfile(), "--simulate", 1)
                    .ok();

            assertThat(cli.runWithInput(pin, "card", "read", "--uid", "04A1B2C3D4E5F6")
                            .ok()
                            .out())
                    .contains("Carries: town", "Titular de Muestra")
                    .containsPattern("number +42 +00000042")
                    .containsPattern("value +1250");
        }
    }

    @Test
    void productionTakesANewProfileOnlyFromTwoPeople() throws IOException {
        Secret password = Secret.ofChars(CharBuffer.wrap(PASSWORD));
        new ProductionSetUp(
                        Enrolment.of("sample-admin", Set.of(Role.ADMINISTRATOR), password),
                        Enrolment.of("sample-officer", Set.of(Role.OFFICER), password),
                        null)
                .create(cli.home(), password)
                .close();
        Path file = ownProfile();

        String both = PASSWORD + "\n" + PASSWORD + "\n";

        cli.runWithInput(both, "profile", "install", file, "--user", "sample-admin")
                .exits(3);
        cli.runWithInput(both, "profile", "install", file, "--user", "sample-admin", "--second", "sample-admin")
                .exits(3);
        assertThat(cli.run("profile", "set", file, "city-code=0001").exits(3).err())
                .contains("town");
        assertThat(cli.run("profile", "list").out()).doesNotContain("town");

        cli.runWithInput(both, "profile", "install", file, "--user", "sample-admin", "--second", "sample-officer")
                .ok();
        assertThat(cli.run("profile", "list").out()).containsPattern("town .*installed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tesc-classic", "tesc-desfire", "apolopay", "example"})
    void eachHasADemo(String profile) {
        cli.run("init", "--rehearsal").ok();

        assertThat(cli.run("demo", "--profile", profile, "--cards", 3, "--json")
                        .ok()
                        .json()
                        .get("encoded")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void cardReadChecksATescSignatureWithAGivenPublicKey() throws IOException {
        cli.run("init", "--rehearsal").ok();
        Path order = Files.writeString(folder.resolve("order.csv"), "uid,serial\nF4673A54,1\n");
        cli.run("encode", order, "--profile", "tesc-classic", "--simulate", 1).ok();
        byte[] stranger =
                KeyPairs.generate(KeyAlgorithm.EC_SECP160R1).getPublic().getEncoded();
        Path pem = Files.writeString(
                folder.resolve("other.pem"),
                "-----BEGIN PUBLIC KEY-----\n" + Base64.getMimeEncoder().encodeToString(stranger)
                        + "\n-----END PUBLIC KEY-----\n");

        assertThat(cli.run("card", "read", "--uid", "F4673A54").ok().out()).containsPattern("signature check +valid");
        assertThat(cli.run("card", "read", "--uid", "F4673A54", "--public-key", pem)
                        .exits(1)
                        .out())
                .containsPattern("mac check +valid")
                .containsPattern("signature check +INVALID");
        cli.run("card", "read", "--uid", "F4673A54", "--public-key", order).exits(2);
    }
}
