package org.cardwright.station.cli.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsCommandsTest {
    @TempDir
    Path folder;

    private Cli cli;
    private Path order;

    @BeforeEach
    void writeOrder() throws IOException {
        cli = new Cli(folder.resolve("home"));
        order = Files.writeString(
                folder.resolve("order.csv"), "Pedido\n\nFolio;CSN\n7;04:00:00:00:00:00:01\n8;04-a1-b2-c3-d4-e5-f6\n");
    }

    private void encode() {
        cli.run("init", "--rehearsal").ok();
        cli.run("encode", order, "--profile", "jalisco", "--simulate", 1).ok();
    }

    @Test
    void everyProblemOfAnOrderIsListed() throws IOException {
        Path order = Files.writeString(folder.resolve("bad.csv"), "serial\n" + "x\n".repeat(30));

        assertThat(new Cli(folder.resolve("none"))
                        .run("order", "check", order, "--profile", "jalisco")
                        .exits(2)
                        .err()
                        .lines())
                .filteredOn(line -> line.startsWith("Row "))
                .doesNotHaveDuplicates()
                .hasSize(30);
    }

    @Test
    void anOrderIsCheckedWithNoHomeAndThenAgainstEarlierBatches() throws IOException {
        assertThat(cli.run("order", "check", order, "--profile", "jalisco").ok().out())
                .isEqualTo("uid,serial,staff\n04000000000001,7,false\n04A1B2C3D4E5F6,8,false\n");
        assertThat(cli.home()).doesNotExist();
        encode();
        cli.run("order", "check", order, "--profile", "jalisco").ok();
        Cli.Result refused = cli.run("order", "check", Files.writeString(order, "serial\n8\n"), "--profile", "jalisco")
                .exits(2);
        assertThat(refused.err()).contains("Row 2", "earlier batch");
        assertThat(refused.out()).isEmpty();
    }

    @Test
    void resultsAreExportedInEachFormatAndFiltered() {
        encode();
        assertThat(cli.run("results", "export").ok().out())
                .startsWith("uid,serial,profile,status,time,")
                .contains("\n04000000000001,7,jalisco,encoded,");
        assertThat(cli.run("results", "export", "--format", "json", "--serial", 8)
                        .ok()
                        .json()
                        .findValuesAsText("uid"))
                .containsExactly("04A1B2C3D4E5F6");
        assertThat(cli.run("results", "export", "--status", "rejected").ok().out())
                .hasLineCount(1);
        assertThat(cli.run("results", "export", "--to", "2020-01-01").ok().out())
                .hasLineCount(1);
        assertThat(cli.run("results", "export", "--batch", "nonesuch").exits(2).err())
                .contains("jalisco-");
        Path workbook = folder.resolve("results.xlsx");
        cli.run("results", "export", "--from", "2020-01-01", "--out", workbook).ok();
        assertThat(cli.run("order", "check", workbook, "--profile", "jalisco")
                        .ok()
                        .out())
                .contains("04000000000001,7");
    }

    @Test
    void anEditedRemovedOrReorderedLineIsFound() throws IOException {
        encode();
        Path log = cli.home().resolve("journal/journal.log");
        List<String> lines = Files.readAllLines(log);
        assertThat(cli.run("audit", "verify").ok().out()).contains("intact");
        List<Consumer<List<String>>> changes = List.of(
                changed -> changed.set(4, changed.get(4).replace("\"time\":\"2", "\"time\":\"1")),
                changed -> changed.remove(4),
                changed -> Collections.swap(changed, 4, 5));
        for (Consumer<List<String>> change : changes) {
            List<String> changed = new ArrayList<>(lines);
            change.accept(changed);
            Files.writeString(log, String.join("\n", changed) + "\n");
            assertThat(cli.run("audit", "verify").exits(1).err()).contains("Line 5 ");
        }
        Files.writeString(log, String.join("\n", lines) + "\n");
        cli.run("audit", "verify").ok();
    }
}
