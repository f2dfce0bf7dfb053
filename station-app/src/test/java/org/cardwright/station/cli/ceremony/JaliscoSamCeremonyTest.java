package org.cardwright.station.cli.ceremony;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.common.Progress;
import org.cardwright.common.Uid;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.station.Station;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JaliscoSamCeremonyTest {
    private static final Uid SAM = Uid.fromHex("045A0000000101");
    private static final Uid CARD = Uid.fromHex("04000000000102");

    @TempDir
    Path folder;

    @Test
    void secretMastersReachASamThroughTheQuorumAndItsCardsOpenToTheVault() throws Exception {
        Station.createRehearsal(folder.resolve("home")).close();
        Cli cli = new Cli(folder.resolve("home"));
        Conversation people = new Conversation();
        Path sams = Files.writeString(folder.resolve("sams.csv"), "uid\n" + SAM + "\n");
        Path cards = Files.writeString(folder.resolve("cards.csv"), "uid,serial\n" + CARD + ",7\n");
        people.run(cli, "create", "--profile", "jalisco-sam-init", "--quorum", "2-of-2")
                .ok();

        Cli.Result loading = people.runCommand(cli, "encode", sams, "--profile", "jalisco-sam-init", "--simulate", 1)
                .ok();
        cli.run("sam", "attach", "--uid", SAM).ok();
        cli.run("encode", cards, "--profile", "jalisco", "--simulate", 1).ok();
        cli.run("sam", "raise", "--uid", SAM, "--counter", 3, "--by", 500).ok();

        assertThat(loading.err()).contains("Share");
        assertThat(cli.run("sam", "read", "--uid", SAM).ok().out())
                .containsPattern("entry 5 v2 +jalisco/RFU")
                .containsPattern("\n3 +12 +11000500");
        cli.run("sam", "detach", SAM).ok();
        try (Station station = Station.open(Home.at(cli.home()), Progress.NONE)) {
            EncodedCards.verify(station, CARD, 2);
        }
    }
}
