package org.cardwright.station.benchmark;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardwright.common.Bytes;
import org.cardwright.common.Closer;
import org.cardwright.engine.home.Home;
import org.cardwright.engine.remote.ApiCertificate;
import org.cardwright.simulator.catalog.SimulatedChip;
import org.cardwright.simulator.catalog.SimulatedChips;
import org.cardwright.simulator.field.Slot;
import org.cardwright.simulator.field.Timing;
import org.cardwright.simulator.store.MemoryCardStore;
import org.cardwright.station.api.ApiClient;

/** A machine in this process, with simulated cards at field timing, against {@code serve} in another. */
final class ApiRun {
    private static final Pattern PORT = Pattern.compile("https://127\\.0\\.0\\.1:(\\d+)");
    private static final SimulatedChip CHIP = SimulatedChips.byId("desfire-ev1");

    private ApiRun() {}

    /** The machine first works against a station that is thrown away, so that only the station is cold. */
    static double efficiency(Rig rig, int heads) throws Exception {
        try (Rig warmUp = new Rig()) {
            var unused = run(warmUp, heads, Timing.NONE);
        }
        return run(rig, heads, Timing.FIELD);
    }

    private static double run(Rig rig, int heads, Timing timing) throws Exception {
        String token = Files.readString(rig.run("machine", "add", "benchmark")).strip();
        Process station = rig.process("serve", "--port", 0).start();
        ExecutorService threads = Executors.newFixedThreadPool(heads);
        try (Closer connections = new Closer()) {
            await().atMost(Duration.ofMinutes(1))
                    .until(() ->
                            PORT.matcher(Files.readString(rig.file("errors"))).find());
            int port = Integer.parseInt(PORT.matcher(Files.readString(rig.file("errors")))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1));
            List<ApiClient> clients = new ArrayList<>();
            for (int head = 0; head < heads; head++) {
                clients.add(connections.add(new ApiClient(ApiCertificate.file(Home.at(rig.home())), port, token)));
            }
            int cards = heads * Benchmark.CARDS_A_READER;
            clients.get(0)
                    .post(
                            "/v1/batch?profile=jalisco",
                            IntStream.rangeClosed(1, cards)
                                    .mapToObj(card -> Bytes.hex(CHIP.sampleUid(card)) + "," + card)
                                    .collect(Collectors.joining("\n", "uid,serial\n", "\n")));

            AtomicInteger fed = new AtomicInteger();
            long start = System.nanoTime();
            List<Future<Duration>> work = IntStream.range(0, heads)
                    .mapToObj(head ->
                            threads.submit(() -> runHead(clients.get(head), "head-" + head, timing, fed, cards)))
                    .toList();
            double cardNanos = 0;
            for (Future<Duration> head : work) {
                cardNanos += (double) head.get().toNanos();
            }
            return cardNanos / heads / (double) (System.nanoTime() - start);
        } finally {
            threads.shutdownNow();
            station.destroy();
            station.waitFor();
        }
    }

    private static Duration runHead(ApiClient client, String head, Timing timing, AtomicInteger fed, int cards)
            throws IOException {
        try (Slot slot = new Slot(new MemoryCardStore(), timing)) {
            for (int card = fed.incrementAndGet(); card <= cards; card = fed.incrementAndGet()) {
                slot.insert(CHIP.blank(CHIP.sampleUid(card)));
                JsonNode done = client.relay(head, "card-" + card, slot, 1);
                if (!done.get("verdict").asText().equals("encoded")) {
                    throw new IllegalStateException(done.toString());
                }
            }
            return slot.cardTime();
        }
    }
}
