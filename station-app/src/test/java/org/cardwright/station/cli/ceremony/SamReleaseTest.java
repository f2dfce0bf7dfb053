package org.cardwright.station.cli.ceremony;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cardwright.engine.station.Station;
import org.cardwright.station.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Master keys that were born in a ceremony reach a SAM only through the custodians' quorum. */
class SamReleaseTest {
    private static final String CARD = "05000000000001";
    private static final String OLD_SAM = "0500000000000001";
    private static final String NEW_SAM = "0500000000000002";

    @TempDir
    Path folder;

    private Object[] order(String profile, String uid, int serial) throws IOException {
        Path file = Files.writeString(folder.resolve("order.csv"), "uid,serial\n" + uid + "," + serial + "\n");
        return new Object[] {file, "--profile", profile, "--simulate", 1};
    }

    @Test
    void aLaneSamLoadedByTheQuorumServesCardsUnderTheNewKeysAndAnOldOneDoesNot() throws IOException {
        Station.createRehearsal(folder.resolve("home")).close();
        Cli cli = new Cli(folder.resolve("home"));
        Conversation people = new Conversation();
        people.runCommand(cli, "encode", order("artesp-sam-lane", OLD_SAM, 1)).ok();
        people.run(cli, "rotate", "--profile", "artesp-sam-lane", "--quorum", "2-of-2")
                .ok();
        people.runCommand(cli, "encode", order("artesp", CARD, 1)).ok();

        assertThat(people.runCommand(cli, "encode", order("artesp-sam-lane", NEW_SAM, 2))
                        .ok()
                        .err())
                .contains("Share (", "The ceremony's record is");

        cli.run("card", "test", "--uid", CARD, "--sam", NEW_SAM).ok();
        assertThat(cli.run("card", "test", "--uid", CARD, "--sam", OLD_SAM)
                        .exits(3)
                        .err())
                .contains("no such key");
    }
}
