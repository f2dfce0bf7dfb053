package org.cardwright.station.cli.ceremony;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardwright.station.cli.ceremony.EveryTokenWalkTest.naming;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Bytes;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.Mode;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.simulation.SimulatedReader;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ForeignKey;
import org.cardwright.hsm.Vault;
import org.cardwright.station.Cli;
import org.cardwright.testing.OpenCryptoki;
import org.cardwright.testing.SampleToken;
import org.cardwright.testing.SoftHsm;
import org.cardwright.testing.TokenMake;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TokenCommandsTest {
    private static final String FOUNDERS = "three sample words\n".repeat(2);

    @TempDir
    Path folder;

    private Cli cli(String home) {
        return new Cli(folder.resolve(home));
    }

    private static List<String> labelsOn(SampleToken token) {
        try (Vault vault = new TokenChoice(token.library().toString(), token.label(), token.arguments())
                .open(token.pin().toCharArray())) {
            return vault.keysUnderAnyLabel().stream().map(ForeignKey::label).toList();
        }
    }

    @Test
    void openCryptokiServesAWholeWalk() {
        assertThat(OpenCryptoki.run(EveryTokenWalkTest.class)).isOne();
    }

    @Test
    void qualifyingNamesWhatATokenCannotServeAndLeavesNothing() {
        try (SampleToken token = TokenMake.YUBIHSM.create()) {
            JsonNode report = cli("none")
                    .runWithInput(token.pin() + "\n", naming(token, "token", "qualify", "--json"))
                    .ok()
                    .json();

            assertThat(report.at("/profiles/jalisco/possible").asBoolean()).isTrue();
            assertThat(report.at("/profiles/example/reason").asText()).contains("example/owner, which is tdes3");
            assertThat(report.get("cardKeysPerSecond").asLong()).isPositive();
            assertThat(labelsOn(token)).isEmpty();
        }
    }

    @Test
    void aTokenThatImportsNothingServesCardsAndNoSamsOrRehearsal() {
        try (SampleToken token = TokenMake.SECUROSYS.create()) {
            String pin = token.pin() + "\n";

            assertThat(cli("none")
                            .runWithInput(pin, naming(token, "token", "qualify"))
                            .ok()
                            .out())
                    .containsPattern("\ncreate +no\\. The token imports no key")
                    .containsPattern("create --in-token +yes")
                    .containsPattern("\njalisco +yes")
                    .containsPattern("jalisco-sam-init +no\\. These SAMs");
            assertThat(cli("home")
                            .runWithInput(pin, naming(token, "init", "--rehearsal"))
                            .exits(3)
                            .err())
                    .contains("Rehearse with the file vault");
            assertThat(labelsOn(token)).isEmpty();
        }
    }

    @Test
    void aSetUpThatFailsLateLeavesNothingOnTheToken() {
        try (SampleToken token = TokenMake.SOFTHSM.create()) {
            TokenChoice choice = new TokenChoice(token.library().toString(), token.label());

            assertThatThrownBy(() -> Station.create(
                            folder.resolve("home"),
                            Mode.PRODUCTION,
                            choice,
                            token.pin().toCharArray(),
                            home -> {
                                throw new IllegalStateException("The disk is full");
                            }))
                    .hasMessage("The disk is full");
            assertThat(labelsOn(token)).isEmpty();
        }
    }

    @Test
    void productionRefusesARehearsalsTokenAndRemovesItsKeysWhenAsked() {
        try (SampleToken token = TokenMake.NSS.create()) {
            String pin = token.pin() + "\n";
            cli("rehearsal")
                    .runWithInput(pin, naming(token, "init", "--rehearsal"))
                    .ok();
            List<Object> init = new ArrayList<>(
                    List.of("init", "--production", "--administrator", "sample-admin", "--officer", "sample-officer"));

            assertThat(cli("home")
                            .runWithInput(FOUNDERS + pin, naming(token, init.toArray()))
                            .exits(3)
                            .err())
                    .contains("holds public rehearsal keys", "--remove-rehearsal-keys");
            init.add("--remove-rehearsal-keys");
            cli("home")
                    .runWithInput(FOUNDERS + pin, naming(token, init.toArray()))
                    .ok();
            assertThat(labelsOn(token)).isNotEmpty().allMatch(label -> label.startsWith("station/"));

            cli("later").runWithInput(pin, naming(token, "init", "--rehearsal")).ok();
            String officer = "three sample words\n" + pin;
            assertThat(cli("home")
                            .runWithInput(
                                    officer,
                                    "--user",
                                    "sample-officer",
                                    "ceremony",
                                    "create",
                                    "--profile",
                                    "jalisco",
                                    "--script")
                            .exits(3)
                            .err())
                    .contains("key remove-rehearsal");
            cli("home")
                    .runWithInput(officer, "--user", "sample-officer", "key", "remove-rehearsal")
                    .ok();
            assertThat(cli("home")
                            .runWithInput(
                                    officer,
                                    "--user",
                                    "sample-officer",
                                    "ceremony",
                                    "create",
                                    "--profile",
                                    "jalisco",
                                    "--in-token",
                                    "--script")
                            .ok()
                            .out())
                    .contains("Back up the HSM now")
                    .doesNotContain("Custodian");
            assertThat(labelsOn(token)).allMatch(label -> label.startsWith("station/"));
        }
    }

    @Test
    void cardsAreMadeUnderAnAdoptedKeyAndKeysFromTheToken() throws IOException {
        try (SoftHsm token = SoftHsm.create()) {
            // NXP's AN10922 example; FDE4FB is its legacy check value.
            Path value = Files.write(
                    folder.resolve("key"),
                    Bytes.fromHex("00112233445566778899AABBCCDDEEFF").toArray());
            token.pkcs11Tool(
                    "--write-object",
                    value.toString(),
                    "--type",
                    "secrkey",
                    "--key-type",
                    "AES:16",
                    "--label",
                    "Old system, key 7",
                    "--usage-decrypt");
            String pin = SoftHsm.PIN + "\n";
            Cli cli = cli("home");
            cli.runWithInput(pin, "init", "--rehearsal", "--pkcs11", SoftHsm.library(), "--token", token.label())
                    .ok();
            Conversation people = new Conversation();

            assertThat(cli.runWithInput(
                                    pin,
                                    "ceremony",
                                    "adopt",
                                    "jalisco/P",
                                    "--from",
                                    "Old system, key 7",
                                    "--check-value",
                                    "FDE4FC")
                            .exits(1)
                            .err())
                    .contains("does not have the check value");
            people.typingFirst(SoftHsm.PIN)
                    .run(cli, "adopt", "jalisco/P", "--from", "Old system, key 7", "--check-value", "fd:e4:fb")
                    .ok();
            people.typingFirst(SoftHsm.PIN)
                    .run(cli, "create", "--profile", "jalisco", "--in-token")
                    .ok();

            Cli.Result list = cli.runWithInput(pin, "key", "list").ok();
            assertThat(list.out())
                    .containsPattern("jalisco/P +2 +aes128 +active +53E107B36E \\(cmac\\) +adopted")
                    .containsPattern("jalisco/E +2 +aes128 +active +\\w+ \\(cmac\\) +in-token");
            assertThat(list.err()).contains("cannot go into a SAM");
            cli.runWithInput(pin, "demo", "--cards", 2).ok();
            assertThat(cli.runWithInput(pin, "ceremony", "export-components", "jalisco/E")
                            .exits(3)
                            .err())
                    .contains("exists only in the HSM");
        }
    }

    @Test
    void aCardOpensWithTheExistingNetworksSectorKeys() throws Exception {
        Cli cli = cli("home");
        cli.run("init", "--rehearsal").ok();
        assertThat(cli.run("ceremony", "import-sector-keys", "--profile", "apolopay")
                        .exits(2)
                        .err())
                .contains("sector-keys");
        cli.run("profile", "set", "apolopay", "sector-keys=fixed").ok();

        Cli.Result held = new Conversation()
                .run(cli, "import-sector-keys", "--profile", "apolopay", "--quorum", "2-of-2")
                .ok();
        cli.run("demo", "--profile", "apolopay", "--cards", 1).ok();

        Uid uid = Uid.fromHex(cli.run("results", "export", "--format", "json")
                .ok()
                .json()
                .findValue("uid")
                .asText());
        try (Station station = Station.open(Home.at(cli.home()), Progress.NONE);
                SimulatedReader reader = SimulatedReader.holding(station, uid)) {
            CardLink link = reader.awaitCard(Duration.ZERO).orElseThrow();
            // Sector 1's key A is typed at step 8, after five of roll call and the two of sector 0.
            assertThat(Bytes.hex(link.transmit(Bytes.fromHex("FF82000006" + Conversation.sectorKey(8))
                            .toArray())))
                    .isEqualTo("9000");
            assertThat(Bytes.hex(
                            link.transmit(Bytes.fromHex("FF860000050100046000").toArray())))
                    .isEqualTo("9000");
        }
        Path register = cli.home().resolve("keys.json");
        String stored = Files.readString(register);
        assertThat(stored + held.out() + held.err()).doesNotContain(Conversation.sectorKey(8));

        Files.writeString(register, stored.replaceFirst("(\"0141\" ?: ?\")\\w{12}", "$1000000000000"));
        assertThat(cli.run("demo", "--profile", "apolopay", "--cards", 1)
                        .exits(3)
                        .err())
                .contains("changed outside Cardwright");

        Files.writeString(register, stored.replaceFirst("(?s)(\"masks\" ?: ?)\\{.*?}.*?}", "$1null"));
        assertThat(cli.run("demo", "--profile", "apolopay", "--cards", 1)
                        .exits(3)
                        .err())
                .contains("The sector keys of", "changed outside Cardwright");
    }
}
