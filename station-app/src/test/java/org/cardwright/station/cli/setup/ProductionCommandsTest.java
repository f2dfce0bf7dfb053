package org.cardwright.station.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.cardwright.engine.home.Home;
import org.cardwright.station.Cli;
import org.cardwright.testing.Pcscd;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProductionCommandsTest {
    private static final String ADMIN = "first sample words\n";
    private static final String OFFICER = "other sample words\n";
    private static final String OPERATOR = "third sample words\n";

    @TempDir
    static Path folder;

    private static SoftHsm token;
    private static Cli cli;

    @BeforeAll
    static void goToProduction() {
        Pcscd.keepFromSystemService();
        token = SoftHsm.create();
        cli = new Cli(folder.resolve("home"));
        cli.runWithInput(
                        ADMIN + OFFICER + SoftHsm.PIN,
                        "init",
                        "--production",
                        "--administrator",
                        "sample-admin",
                        "--officer",
                        "sample-officer",
                        "--pkcs11",
                        SoftHsm.library(),
                        "--token",
                        token.label())
                .ok();
        byBoth(OPERATOR, "operator", "add", "sample-operator", "operator,auditor")
                .ok();
    }

    @AfterAll
    static void removeToken() {
        token.close();
    }

    @Test
    void onePersonOrAWeakPasswordMakesNoHome() {
        Cli other = new Cli(folder.resolve("other"));

        assertThat(other.run("init", "--production", "--administrator", "alone")
                        .exits(2)
                        .err())
                .contains("two different people");
        assertThat(other.runWithInput("short\n", "init", "--production", "--administrator", "one", "--officer", "two")
                        .exits(2)
                        .err())
                .contains("needs 10 to 256 characters");
        assertThat(Home.existsAt(other.home())).isFalse();
    }

    @Test
    void aTokenThatIsNotThereIsNamedBeforeAnyPasswordIsAsked() {
        assertThat(new Cli(folder.resolve("other"))
                        .run(
                                "init",
                                "--production",
                                "--administrator",
                                "one",
                                "--officer",
                                "two",
                                "--pkcs11",
                                SoftHsm.library(),
                                "--token",
                                "absent")
                        .exits(3)
                        .err())
                .contains("no token “absent”");
    }

    @Test
    void nothingWorksWithoutSigningIn() {
        assertThat(cli.run("operator", "list").exits(3).err()).contains("--user");
        assertThat(cli.run("log").exits(3).err()).contains("--user");
        assertThat(cli.runWithInput("a wrong password\n", "--user", "sample-operator", "operator", "list")
                        .exits(3)
                        .err())
                .contains("is wrong");
        assertThat(cli.runWithInput(OPERATOR, "--user", "sample-operator", "operator", "list")
                        .ok()
                        .out())
                .containsPattern("sample-operator +operator,auditor +enabled");
    }

    @Test
    void anAdministratorNeitherEncodesNorApprovesAlone() {
        assertThat(cli.runWithInput(
                                ADMIN + SoftHsm.PIN,
                                "--user",
                                "sample-admin",
                                "encode",
                                "--profile",
                                "jalisco",
                                "--first-serial",
                                1,
                                "--count",
                                1,
                                "--reader",
                                "any")
                        .exits(3)
                        .err())
                .contains("sample-admin may not do this");
        assertThat(cli.runWithInput(
                                ADMIN + ADMIN + OPERATOR,
                                "--user",
                                "sample-admin",
                                "--second",
                                "sample-admin",
                                "operator",
                                "add",
                                "puppet",
                                "officer")
                        .exits(3)
                        .err())
                .contains("second, different person");
        assertThat(byBoth("", "operator", "roles", "sample-admin", "administrator", "custodian")
                        .exits(2)
                        .err())
                .contains("may not use keys");
    }

    @Test
    void anAccountIsResetDisabledAndEnabled() {
        byBoth(OPERATOR, "operator", "add", "sample-leaver", "auditor").ok();
        byBoth("fourth sample words\n", "operator", "reset-password", "sample-leaver")
                .ok();
        cli.runWithInput("fourth sample words\nfifth sample words\n", "--user", "sample-leaver", "operator", "password")
                .ok();
        byBoth("", "operator", "disable", "sample-leaver").ok();

        assertThat(cli.runWithInput("fifth sample words\n", "--user", "sample-leaver", "log")
                        .exits(3)
                        .err())
                .contains("is disabled");
        byBoth("", "operator", "enable", "sample-leaver").ok();
        cli.runWithInput("fifth sample words\n", "--user", "sample-leaver", "log")
                .ok();
    }

    @Test
    void settingsAreTheAdministrators() throws IOException {
        Path exchange = Files.createDirectories(folder.resolve("exchange"));

        cli.runWithInput(OPERATOR, "--user", "sample-operator", "settings", "set", "--idle-minutes", 200)
                .exits(3);
        assertThat(cli.runWithInput(ADMIN, "--user", "sample-admin", "settings", "set", "--kiosk", true)
                        .exits(2)
                        .err())
                .contains("import and an export folder");
        String shown = cli.runWithInput(
                        ADMIN,
                        "--user",
                        "sample-admin",
                        "settings",
                        "set",
                        "--kiosk",
                        true,
                        "--import",
                        exchange,
                        "--export",
                        exchange)
                .ok()
                .out();

        assertThat(shown).containsPattern("kiosk +true").containsPattern("idle-minutes +10");
        assertThat(byBoth("", "settings", "token", "--pkcs11", SoftHsm.library(), "--token", "absent")
                        .exits(2)
                        .err())
                .contains("no token absent");
    }

    @Test
    void statusNamesTheTokenAndRunsTheSelfTest() {
        String status = cli.runWithInput(OPERATOR + SoftHsm.PIN, "--user", "sample-operator", "status")
                .ok()
                .out();

        assertThat(status).contains("production", token.label(), "bcprov").containsPattern("Self-test +passed");
    }

    private static Cli.Result byBoth(String more, Object... words) {
        Object[] all = Stream.concat(
                        Stream.of("--user", "sample-admin", "--second", "sample-officer"), Arrays.stream(words))
                .toArray();
        return cli.runWithInput(ADMIN + OFFICER + more, all);
    }
}
