package org.cardwright.station.cli.sam;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.cardwright.common.Closer;
import org.cardwright.common.Uid;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;
import org.cardwright.simulator.vpcd.VpcdServer;
import org.cardwright.station.Cli;
import org.cardwright.testing.Pcscd;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SAMs and a card behind the real pcscd, with the command line as a process of its own. */
class SamReadersTest {
    private static final String SAM = "12345678";

    @TempDir
    private Path folder;

    private final Closer opened = new Closer();
    private Pcscd pcscd;
    private Cli cli;

    @AfterEach
    void stopEverything() {
        opened.close();
    }

    @Test
    void aSamIsMadeOnAReaderThenServesACardAndIsMissedWhenSwapped() throws Exception {
        cli = new Cli(folder.resolve("home"));
        cli.run("init", "--rehearsal").ok();
        pcscd = opened.add(new Pcscd(folder.resolve("pcscd"), 2));
        pcscd.start();
        lay(0, "sam-c1", SAM);
        lay(1, "calypso", "00000000AABBCCDD");

        assertThat(encode("quito-sam-cpx", SAM, 0)).contains("1 of 1 encoded");
        run(0, "sam", "attach", "--reader", pcscd.readerName(0));
        assertThat(encode("quito", "00000000AABBCCDD", 1)).contains("1 of 1 encoded");
        assertThat(Files.readString(cli.home().resolve("journal/journal.log"))).contains("sam\":\"" + SAM + "\"");

        pcscd.remove(0);
        lay(0, "sam-c1", "87654321");
        assertThat(run(1, "self-test"))
                .containsPattern("ok +ciphers")
                .containsPattern("skipped +files")
                .containsPattern("FAILED +sams")
                .contains("should hold SAM " + SAM + ", but holds 87654321");
    }

    private String encode(String profile, String uid, int reader) throws Exception {
        Path order = Files.writeString(folder.resolve(profile + ".csv"), "uid\n" + uid + "\n");
        return run(0, "encode", order, "--profile", profile, "--reader", pcscd.readerName(reader));
    }

    private void lay(int reader, String chip, String uid) throws Exception {
        SimulatedCard card = SimulatedChips.blank(chip, Uid.fromHex(uid).bytes());
        VpcdServer server = opened.add(VpcdServer.listen(0));
        Slot slot = new Slot(new MemoryCardStore(), Timing.NONE);
        new Thread(() -> server.serve(slot, () -> slot.insert(card))).start();
        pcscd.insert(reader, server.port());
    }

    private String run(int exit, Object... arguments) throws Exception {
        Path log = Files.createTempFile(folder, "output", null);
        ProcessBuilder builder = cli.process(log, arguments);
        builder.environment().put(Pcscd.SOCKET_VARIABLE, pcscd.socket().toString());
        Process process = builder.start();
        opened.add(process::destroyForcibly);
        assertThat(process.waitFor(90, TimeUnit.SECONDS))
                .as(Files.readString(log))
                .isTrue();
        assertThat(process.exitValue()).as(Files.readString(log)).isEqualTo(exit);
        return Files.readString(log);
    }
}
