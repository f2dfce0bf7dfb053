package org.cardwright.station.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;
import org.cardwright.common.Uid;
import org.cardwright.engine.station.Station;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;
import org.cardwright.simulator.vpcd.VpcdServer;
import org.cardwright.station.Cli;
import org.cardwright.testing.Pcscd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReaderCommandTest {
    @TempDir
    Path folder;

    @Test
    void theReaderOnWhichACardIsLaidGetsTheNameAndAnswersToIt() throws Exception {
        Cli cli = new Cli(folder.resolve("home"));
        Station.createRehearsal(cli.home()).close();
        try (Pcscd pcscd = new Pcscd(Files.createDirectory(folder.resolve("p")), 2);
                VpcdServer card = VpcdServer.listen(0)) {
            pcscd.start();
            Slot slot = new Slot(new MemoryCardStore(), Timing.NONE);
            SimulatedCard blank = SimulatedChips.blank(
                    "desfire-ev1", Uid.fromHex("04D10000000007").bytes());
            new Thread(() -> card.serve(slot, () -> slot.insert(blank))).start();

            Process naming = start(cli, pcscd, "reader", "name", "Left");
            try {
                Awaitility.await().atMost(Duration.ofSeconds(90)).until(() -> output().contains("Lay any card"));
                pcscd.insert(1, card.port());
                finish(naming);
            } finally {
                naming.destroyForcibly();
            }
            finish(start(cli, pcscd, "reader", "list"));
            finish(start(cli, pcscd, "card", "read", "--reader", "left"));

            finish(start(cli, pcscd, "reader", "qualify", "--reader", "left"));
            assertThat(output())
                    .contains("Simulated MIFARE DESFire", "Broken: 0.", "as it was delivered")
                    .containsPattern("Left +" + pcscd.readerName(1) + " +connected")
                    .contains("04D10000000007");
        }
    }

    private Process start(Cli cli, Pcscd pcscd, Object... arguments) throws IOException {
        ProcessBuilder builder = cli.process(folder.resolve("output"), arguments);
        builder.environment().put(Pcscd.SOCKET_VARIABLE, pcscd.socket().toString());
        return builder.start();
    }

    private void finish(Process process) throws Exception {
        assertThat(process.waitFor(90, TimeUnit.SECONDS) && process.exitValue() == 0)
                .as(output())
                .isTrue();
    }

    private String output() throws IOException {
        return Files.readString(folder.resolve("output"));
    }
}
