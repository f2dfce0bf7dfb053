package org.cardwright.station.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.cardwright.common.Uid;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;
import org.cardwright.simulator.vpcd.VpcdServer;
import org.cardwright.station.Cli;
import org.cardwright.testing.Pcscd;
import org.cardwright.testing.SoftHsm;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line as a process of its own, with the real pcscd and vpcd before it and SoftHSM2 behind it. */
class RealReadersTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(3);
    private static final List<String> UIDS = List.of("04A1000000AA01", "04A1000000AA02", "04A1000000AA03");

    @TempDir
    private Path folder;

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private Pcscd pcscd;
    private Cli cli;

    @AfterEach
    void stopEverything() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    @Test
    void aBatchOutlivesAPulledCardAndARestartOfPcscdWithItsKeysLockedInTheToken() throws Exception {
        SoftHsm token = keep(SoftHsm.create());
        pcscd = keep(new Pcscd(folder.resolve("pcscd"), 2));
        cli = new Cli(folder.resolve("home"));
        Path order = Files.writeString(
                folder.resolve("order.csv"), "uid,serial\n%s,501\n%s,502\n%s,503\n".formatted(UIDS.toArray()));
        finish(start("init", "--rehearsal", "--pkcs11", SoftHsm.library(), "--token", token.label()));
        pcscd.start();
        Slot first = lay(0, UIDS.get(0), Fault.NONE);

        Process encode =
                start("encode", order, "--profile", "jalisco", "--reader", pcscd.readerName(0), pcscd.readerName(1));
        Slot pulled = lay(1, UIDS.get(1), Fault.pulledAfter(30));
        await().atMost(TIMEOUT)
                .until(() -> first.exchanges() > 0 && pulled.takePulled().isPresent());
        pcscd.stop();
        await().atMost(TIMEOUT).until(() -> output().contains("The smart card service is not running"));
        pcscd.start();
        await().atMost(TIMEOUT).until(() -> encoded() == 2);
        pcscd.remove(0);
        lay(0, UIDS.get(2), Fault.NONE);
        finish(encode);

        assertThat(output()).contains("3 of 3 encoded, 0 rejected");
        finish(start("card", "read", "--reader", pcscd.readerName(1)));
        assertThat(output()).containsPattern("SerialMedioPago +502");
        List<String> keys =
                List.of(token.pkcs11Tool("--list-objects", "--type", "secrkey").split("Secret Key Object"));
        for (String name : List.of("P", "E", "S", "RFU")) {
            assertThat(keys)
                    .filteredOn(key -> key.contains("jalisco/" + name + " "))
                    .singleElement()
                    .asString()
                    .containsPattern("Access: +sensitive")
                    .doesNotContainPattern("(?<!never )extractable");
        }
    }

    /** The fault strikes at the card's first visit alone. */
    private Slot lay(int reader, String uid, Fault fault) throws Exception {
        SimulatedCard card =
                SimulatedChips.blank("desfire-ev1", Uid.fromHex(uid).bytes());
        VpcdServer server = keep(VpcdServer.listen(0));
        Slot slot = new Slot(new MemoryCardStore(), Timing.NONE);
        AtomicReference<Fault> next = new AtomicReference<>(fault);
        new Thread(() -> server.serve(slot, () -> slot.insert(card, next.getAndSet(Fault.NONE)))).start();
        pcscd.insert(reader, server.port());
        return slot;
    }

    private long encoded() throws IOException {
        return Files.readAllLines(cli.home().resolve("journal/journal.log")).stream()
                .filter(line -> line.contains("card.encoded"))
                .count();
    }

    private Process start(Object... arguments) throws IOException {
        ProcessBuilder builder = cli.process(folder.resolve("output"), arguments);
        builder.environment().putAll(SoftHsm.environment());
        builder.environment()
                .putAll(Map.of(
                        "CARDWRIGHT_PIN",
                        SoftHsm.PIN,
                        Pcscd.SOCKET_VARIABLE,
                        pcscd.socket().toString()));
        Process process = builder.start();
        opened.push(process::destroyForcibly);
        return process;
    }

    private void finish(Process process) throws Exception {
        assertThat(process.waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS))
                .as(output())
                .isTrue();
        assertThat(process.exitValue()).as(output()).isZero();
    }

    private String output() throws IOException {
        return Files.readString(folder.resolve("output"));
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }
}
