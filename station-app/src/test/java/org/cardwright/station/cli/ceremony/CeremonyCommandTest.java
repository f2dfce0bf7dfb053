package org.cardwright.station.cli.ceremony;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.cardwright.ceremony.components.Typing;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.common.Actor;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.Secret;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.common.keys.KeyAlgorithm;
import org.cardwright.engine.access.Enrolment;
import org.cardwright.engine.administration.ProductionSetUp;
import org.cardwright.engine.encoding.Rejection;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.home.TokenChoice;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.hsm.ClearKey;
import org.cardwright.profiles.Profile;
import org.cardwright.station.Cli;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CeremonyCommandTest {
    private static final Uid OLD_CARD = Uid.fromHex("04000000000001");
    private static final Uid NEW_CARD = Uid.fromHex("04000000000002");

    @TempDir
    Path folder;

    private final Conversation people = new Conversation();
    private Cli cli;

    @BeforeEach
    void makeHome() {
        cli = rehearsal("home");
    }

    private Cli rehearsal(String name) {
        Station.createRehearsal(folder.resolve(name)).close();
        return new Cli(folder.resolve(name));
    }

    private Cli.Result encode(Uid uid, int serial) throws IOException {
        Path order = Files.writeString(folder.resolve("order.csv"), "uid,serial\n" + uid + "," + serial + "\n");
        return cli.run("encode", order, "--profile", "jalisco", "--simulate", 1);
    }

    private void verify(Uid uid, int keyVersion) throws Exception {
        try (Station station = Station.open(Home.at(cli.home()), Progress.NONE)) {
            EncodedCards.verify(station, uid, keyVersion);
        }
    }

    private static Path named(Cli.Result result, String fileName) {
        return Path.of(result.out()
                .lines()
                .filter(line -> line.endsWith(fileName))
                .findFirst()
                .orElseThrow()
                .replaceFirst("^[^/]*", ""));
    }

    @Test
    void newCardsFollowARotationAndOldOnesAreServedUntilTheirKeyIsRetired() throws Exception {
        encode(OLD_CARD, 1).ok();
        String oldCard = cli.run("card", "read", "--uid", OLD_CARD).ok().out();

        people.run(cli, "rotate", "--profile", "jalisco", "--quorum", "2-of-2").ok();
        encode(NEW_CARD, 2).ok();

        verify(NEW_CARD, 2);
        verify(OLD_CARD, 1);
        assertThatThrownBy(() -> verify(NEW_CARD, 1)).isInstanceOf(Rejection.class);
        assertThat(cli.run("card", "read", "--uid", OLD_CARD).ok().out()).isEqualTo(oldCard);
        cli.run("desk", "issue", "--uid", OLD_CARD).ok();
        cli.run("desk", "load", "--uid", OLD_CARD, "--amount", 500).ok();
        assertThat(cli.run("key", "list").ok().out())
                .containsPattern("jalisco/P +1 +aes128 +service +\\w{10} \\(cmac\\) +rehearsal +yes +jalisco")
                .containsPattern("jalisco/P +2 +aes128 +active +\\w{10} \\(cmac\\) +generated +yes +jalisco");

        people.run(cli, "retire", "jalisco/P:1").ok();
        assertThatThrownBy(() -> verify(OLD_CARD, 1)).hasMessageContaining("jalisco/P v1 is retired");
        verify(NEW_CARD, 2);
        people.run(cli, "destroy", "jalisco/P:1").ok();
        people.run(cli, "retire", "jalisco/P:2").ok();
        Cli.Result refused = encode(Uid.fromHex("04000000000003"), 3).exits(3);
        assertThat(refused.err()).containsPattern("jalisco/P v\\d is (retired|destroyed)");
    }

    @Test
    void twoStationsShareATransportKeyAndThenAMasterKey() {
        Cli factory = rehearsal("factory");
        Conversation atFactory = new Conversation();
        people.run(
                        cli,
                        "create",
                        "--key",
                        "transport/factory",
                        "--kind",
                        "aes256",
                        "--purpose",
                        "transport",
                        "--quorum",
                        "2-of-2")
                .ok();
        people.run(cli, "rotate", "jalisco/E").ok();
        people.run(cli, "export-components", "transport/factory", "--components", 2)
                .ok();
        atFactory.sheets.putAll(people.sheets);
        atFactory
                .run(
                        factory,
                        "import-components",
                        "transport/factory",
                        "--kind",
                        "aes256",
                        "--purpose",
                        "transport",
                        "--components",
                        2,
                        "--quorum",
                        "2-of-2")
                .ok();

        Path blocks = named(
                people.run(cli, "export-block", "jalisco/E", "--transport", "transport/factory")
                        .ok(),
                "key-blocks.txt");
        atFactory
                .run(factory, "import-block", blocks, "--transport", "transport/factory")
                .ok();

        assertThat(key(factory, "jalisco/E").get("checkValue"))
                .isEqualTo(key(cli, "jalisco/E").get("checkValue"));
        assertThat(key(factory, "jalisco/E").get("usage").asText()).isEqualTo("B3 X N");

        Path copy = folder.resolve("backup.json");
        cli.run("key", "copy-backup", copy).ok();
        Cli spare = rehearsal("spare");
        people.run(spare, "restore", copy).ok();
        assertThat(key(spare, "jalisco/E")).isEqualTo(key(cli, "jalisco/E"));
    }

    private static JsonNode key(Cli station, String label) {
        return StreamSupport.stream(
                        station.run("key", "list", "--json").ok().json().spliterator(), false)
                .filter(key -> key.get("label").asText().equals(label)
                        && key.get("state").asText().equals("active"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aCancelledCeremonyIsRecordedAndItsRecordVerifiesWithNoHome() throws IOException {

        assertThat(cli.run("ceremony", "create", "--profile", "jalisco", "--script", "--language", "es")
                        .ok()
                        .out())
                .contains("Custodio 5");
        people.asides.putAll(Map.of(3, "note", 9, "cancel"));

        Path record = named(people.run(cli, "create", "--profile", "jalisco").exits(1), "record.pdf")
                .resolveSibling("record.jsonl");
        assertThat(cli.run("ceremony", "list").ok().out()).hasLineCount(2).contains("cancelled");
        assertThat(cli.run("key", "list").ok().out()).doesNotContain("generated");

        Cli elsewhere = new Cli(folder.resolve("no home"));
        Path copy = Files.copy(record, folder.resolve("copy.jsonl"));
        String digest = CeremonyRecord.verify(copy).digest().toString();
        assertThat(elsewhere
                        .run("ceremony", "verify", copy, "--digest", digest.substring(0, 16))
                        .ok()
                        .out())
                .contains("Cancelled", "Someone came in.");
        elsewhere.run("ceremony", "verify", copy, "--digest", "0".repeat(16)).exits(1);
        Files.writeString(copy, Files.readString(copy).replaceFirst("sample-witness", "sample-another"));
        assertThat(elsewhere.run("ceremony", "verify", copy).exits(1).err()).contains("does not follow");
        assertThat(elsewhere.home()).doesNotExist();
    }

    @Test
    void aKeyThatAnUnfinishedBatchNeedsCannotBeRetired() {
        try (Station station = Station.open(Home.at(cli.home()), Progress.NONE)) {
            Actor operator = Actor.rehearsing("sample-operator");
            Profile jalisco = station.profiles().named("jalisco");
            Line line = Batches.of(station)
                    .start(
                            operator,
                            BatchRequest.of(
                                    jalisco, Order.range(new Serial(1), 2, OrderRules.of(station.bind(jalisco)))),
                            Progress.NONE);
            line.stop();
        }

        assertThat(cli.run("ceremony", "retire", "jalisco/P:1", "--script")
                        .exits(3)
                        .err())
                .contains("Unfinished batches");
    }

    @Test
    void thePracticeChecksPrintCheckValuesAndNeverTheKey() {
        // ASC X9 TR 31-2018, A.7.2.2, and BIP-93, test vector 2.
        String block =
                "dd75 15f2 bfc1 7f85-ce48 f3ca 25cb 21f6\nB0080P0TE00E000094B420079CC80BA3461F86FE26EFC4A3B8E4FA4C5F5341176EED7B727B8A248E\n";
        String shares =
                "MS12NAMEA320ZYXWVUTSRQPNMLKJHGFEDCAXRPP870HKKQRM\n\nms12 namecacdefghjklmnpqrstuvwxyz023ftr2gdzmpy6pn\n";
        ClearKey secret =
                new ClearKey(KeyAlgorithm.AES128, Typing.hex("D1808E096B35B209CA12132B264662A5".toCharArray()));

        assertThat(cli.runWithInput(block, "key", "block", "check").ok().out())
                .contains("(legacy): 57C409", "(cmac): ")
                .doesNotContain("3F419E1C");
        assertThat(cli.runWithInput(shares, "key", "shares", "check").ok().out())
                .contains(secret.checkValues().stream()
                        .map(value -> value.value().toString())
                        .toList())
                .doesNotContain("D1808E09");
        assertThat(cli.runWithInput(block.replace("248E", "248F"), "key", "block", "check")
                        .exits(1)
                        .err())
                .contains("MAC");
        assertThat(cli.runWithInput(shares.replace("ftr", "ftt"), "key", "shares", "check")
                        .exits(1)
                        .err())
                .contains("Line 3", "group 10");
        cli.runWithInput("", "key", "shares", "check").exits(2);
    }

    @Test
    void productionWantsAnOfficerAndLetsNoSecretIntoAPipe() {
        String password = "a sample password";
        Function<String, Secret> secret = text -> Secret.owning(text.getBytes(StandardCharsets.UTF_8));
        Cli production = new Cli(folder.resolve("production"));
        try (SoftHsm token = SoftHsm.create()) {
            new ProductionSetUp(
                            Enrolment.of("sample-admin", Set.of(Role.ADMINISTRATOR), secret.apply(password)),
                            Enrolment.of("sample-officer", Set.of(Role.OFFICER), secret.apply(password)),
                            new TokenChoice(SoftHsm.library().toString(), token.label()))
                    .create(production.home(), secret.apply(SoftHsm.PIN))
                    .close();
            String input = password + "\n" + SoftHsm.PIN + "\n";

            assertThat(production
                            .runWithInput(
                                    input, "--user", "sample-officer", "ceremony", "create", "--profile", "jalisco")
                            .exits(2)
                            .err())
                    .contains("must not reach a pipe");
            assertThat(production
                            .runWithInput(
                                    input,
                                    "--user",
                                    "sample-admin",
                                    "ceremony",
                                    "token",
                                    "--pkcs11",
                                    SoftHsm.library(),
                                    "--token",
                                    "spare")
                            .exits(3)
                            .err())
                    .contains("officer");
            assertThat(production.run("key", "shares", "check").exits(3).err()).contains("for practice");
        }
    }
}
