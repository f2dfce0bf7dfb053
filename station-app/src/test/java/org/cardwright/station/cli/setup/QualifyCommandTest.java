package org.cardwright.station.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.cardwright.common.Json;
import org.cardwright.engine.station.Station;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QualifyCommandTest {
    @TempDir
    Path folder;

    @Test
    void aScriptGetsTheIrreversibleChecksOnlyByAskingForThem() throws IOException {
        Cli cli = new Cli(folder.resolve("home"));
        Station.createRehearsal(cli.home()).close();
        Path out = folder.resolve("report.json");

        cli.run("reader", "qualify", "--simulate", "ultralight-ev1", "--out", out)
                .ok();
        JsonNode careful = Json.MAPPER.readTree(out.toFile());
        cli.run("reader", "qualify", "--simulate", "ultralight-ev1", "--out", out, "--irreversible")
                .ok();

        assertThat(careful.get("simulated").asBoolean()).isTrue();
        assertThat(careful.get("card").asText()).isEqualTo("as-delivered");
        assertThat(Json.MAPPER.readTree(out.toFile()).get("card").asText()).isEqualTo("changed-for-good");
        cli.run("reader", "qualify", "--simulate", "sam-c1").exits(2);
    }
}
