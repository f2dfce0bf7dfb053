package org.cardwright.station.cli.desk;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.Map;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.station.Cardwright;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class DeskCommandsTest {
    private static final String FIRST = "04A1B2C3D4E5F6";
    private static final String SECOND = "04A1B2C3D4E5F7";

    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void makeHome() {
        cli = new Cli(folder.resolve("home"));
        cli.run("init", "--rehearsal").ok();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aCardIsIssuedLoadedReplacedAndAccountedFor() throws IOException {
        cli.run(
                        "encode",
                        file("order.csv", "uid,serial\n" + FIRST + ",1\n" + SECOND + ",2"),
                        "--profile",
                        "jalisco",
                        "--simulate",
                        1)
                .ok();
        assertThat(cli.run("desk", "load", "--uid", FIRST, "--amount", 100)
                        .exits(1)
                        .err())
                .contains("not yet issued");
        assertThat(cli.run("desk", "issue", "--uid", FIRST, "--name", "ñ".repeat(20))
                        .exits(2)
                        .err())
                .contains("would hold: " + "ñ".repeat(19) + "\n");
        assertThat(cli.run("desk", "issue", "--uid", FIRST, "--name", "ñ".repeat(20), "--accept-cut", "--load", 5000)
                        .ok()
                        .out())
                .contains("pays $50.00");
        cli.run("desk", "load", "--uid", FIRST, "--amount", -5).exits(2);
        cli.run("desk", "lists", "import", file("listaLAPR.csv", "1,1,1,250\n"), "--profile", "jalisco")
                .ok();
        cli.run("desk", "lists", "import", file("listaLAPR.csv", "<html>Unauthorized</html>\n"), "--profile", "jalisco")
                .exits(2);
        Path receipt = folder.resolve("receipt.pdf");
        JsonNode loaded = cli.run("desk", "load", "--uid", FIRST, "--amount", 1000, "--json", "--pdf", receipt)
                .ok()
                .json();
        assertThat(loaded.get("balance").asLong()).isEqualTo(6250);
        assertThat(loaded.get("receipts").findValuesAsText("action")).containsExactly("list", "load");
        assertThat(receipt).isNotEmptyFile();

        assertThat(cli.run("desk", "replace", "--uid", SECOND, "--old", 1, "--json")
                        .ok()
                        .json()
                        .get("balance")
                        .asLong())
                .isEqualTo(6250);
        assertThat(cli.run("desk", "lists", "blocked").ok().out()).contains(FIRST + ",jalisco," + SECOND);
        assertThat(cli.run("desk", "show", "--uid", FIRST).ok().out()).contains("deactivated");

        assertThat(cli.run("desk", "shift", "--close", "--json")
                        .ok()
                        .json()
                        .at("/cash/jalisco")
                        .asLong())
                .isEqualTo(6000);
        assertThat(cli.run("desk", "shift").ok().out()).contains("Shift 2").doesNotContain("Total");
        assertThat(cli.run("desk", "shift", "--number", 1).ok().out()).contains("Total for jalisco: $60.00");
        assertThat(cli.run("desk", "receipt", 1).ok().out()).contains("Issue", "$50.00");
        assertThat(cli.run("desk", "events", "export", "--profile", "jalisco", "--out", folder)
                        .ok()
                        .out())
                .contains("0001900000000001.xml");
        cli.run("audit", "verify").ok();
    }

    @Test
    void theFactoryIssuesFromTheOrdersHolderColumns() throws IOException {
        Path order = file(
                "order.csv", "UID;Folio;Nombre;Saldo\n" + FIRST + ";1;Titular de Muestra;12.50\n" + SECOND + ";2;;");
        assertThat(cli.run("order", "check", order, "--profile", "jalisco", "--issue")
                        .ok()
                        .out())
                .contains("Titular de Muestra", "12.50");
        cli.run("encode", order, "--profile", "jalisco", "--simulate", 2, "--issue", "--load", 300)
                .ok();
        JsonNode first = cli.run("desk", "show", "--uid", FIRST, "--json").ok().json();
        assertThat(first.at("/holder/name").asText()).isEqualTo("Titular de Muestra");
        assertThat(first.get("balance").asLong()).isEqualTo(1250);
        assertThat(cli.run("desk", "show", "--uid", SECOND, "--json")
                        .ok()
                        .json()
                        .get("balance")
                        .asLong())
                .isEqualTo(300);
        assertThat(cli.run("desk", "issue", "--uid", SECOND, "--profile", "tesc")
                        .ok()
                        .out())
                .contains("tesc-desfire", "token");
    }

    @Test
    void everyActionHasItsCommand() {
        Map<String, CommandLine> commands =
                Cardwright.parser().getSubcommands().get("desk").getSubcommands();

        assertThat(EnumSet.complementOf(EnumSet.of(Action.LIST)))
                .allSatisfy(action -> assertThat(commands)
                        .hasEntrySatisfying(
                                action.id(),
                                command -> assertThat(command.<Object>getCommand())
                                        .isInstanceOf(CardAction.Declared.class)));
    }

    @Test
    void untilEndsTheProductTheCategoryOrTheToken() throws IOException {
        cli.run("encode", file("order.csv", "uid,serial\n" + FIRST + ",1"), "--profile", "jalisco", "--simulate", 1)
                .ok();
        String day = LocalDate.now(ZoneOffset.UTC).plusDays(40).toString();
        cli.run("desk", "issue", "--uid", FIRST, "--serial", 7).exits(2);
        cli.run("desk", "issue", "--uid", FIRST, "--staff-data", "ABC").exits(2);
        cli.run("desk", "issue", "--uid", FIRST).ok();
        cli.run("desk", "load", "--uid", FIRST).exits(2);

        JsonNode card = cli.run(
                        "desk",
                        "distribute",
                        "--uid",
                        FIRST,
                        "--product",
                        "bpd",
                        "--name",
                        "Titular de Muestra",
                        "--category",
                        3,
                        "--until",
                        day,
                        "--json")
                .ok()
                .json();
        assertThat(card.at("/holder/until").asText()).isEqualTo(day);
        assertThat(card.get("products").findValuesAsText("until")).contains(day);

        JsonNode token = cli.run(
                        "desk", "issue", "--uid", FIRST, "--profile", "tesc", "--serial", 7, "--until", day, "--json")
                .ok()
                .json();
        assertThat(token.get("serial").asText()).isEqualTo("7");
        assertThat(token.get("until").asText()).isEqualTo(day);
    }
}
