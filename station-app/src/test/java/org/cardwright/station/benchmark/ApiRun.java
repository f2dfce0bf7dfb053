package org.cardwright.station.benchmark;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

/** A machine in this process, with simulated cards, against one {@code serve} in another. */
final class ApiRun implements AutoCloseable {
    private static final int HEADS = 16;
    private static final Pattern PORT = Pattern.compile("https://127\\.0\\.0\\.1:(\\d+)");
    private static final SimulatedChip CHIP = SimulatedChips.byId("desfire-ev1");

    private final Rig rig;
    private final String token;
    private final Process station;
    private int ordered;

    private ApiRun(Rig rig) throws IOException, InterruptedException {
        this.rig = rig;
        token = Files.readString(rig.run("machine", "add", "benchmark")).strip();
        station = rig.process("serve", "--port", 0).start();
    }

    /** The machine first works against a station that is thrown away, so that only the station starts cold. */
    static void measure(Rig rig, Table table) throws Exception {
        try (Rig spare = new Rig();
                ApiRun warmUp = new ApiRun(spare)) {
            var unused = warmUp.batch(Timing.NONE);
        }
        try (ApiRun run = new ApiRun(rig)) {
            for (String batch : List.of("its first batch", "the next")) {
                table.row(
                        "Efficiency through the line API, 16 heads: " + batch,
                        Table.decimal(run.batch(Timing.FIELD), 3),
                        "0.90");
            }
        }
    }

    @Override
    public void close() {
        station.destroy();
        station.onExit().join();
    }

    /** Returns the efficiency, from the first announcement to the last verdict. */
    private double batch(Timing timing) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(HEADS);
        try (Closer connections = new Closer()) {
            int port = await().atMost(Duration.ofMinutes(1))
                    .until(this::port, Optional::isPresent)
                    .orElseThrow();
            List<ApiClient> clients = new ArrayList<>();
            for (int head = 0; head < HEADS; head++) {
                clients.add(connections.add(new ApiClient(ApiCertificate.file(Home.at(rig.home())), port, token)));
            }
            AtomicInteger fed = new AtomicInteger(ordered);
            order(clients.get(0));
            long start = System.nanoTime();
            List<Future<Duration>> work = IntStream.range(0, HEADS)
                    .mapToObj(head -> threads.submit(() -> runHead(clients.get(head), "head-" + head, timing, fed)))
                    .toList();
            double cardNanos = 0;
            for (Future<Duration> head : work) {
                cardNanos += (double) head.get().toNanos();
            }
            double efficiency = cardNanos / HEADS / (double) (System.nanoTime() - start);
            await().until(() ->
                    clients.get(0).get("/v1/batch").json().get("state").asText().equals("finished"));
            return efficiency;
        } finally {
            threads.shutdownNow();
        }
    }

    private Optional<Integer> port() throws IOException {
        return PORT.matcher(Files.readString(rig.file("errors")))
                .results()
                .findFirst()
                .map(found -> Integer.parseInt(found.group(1)));
    }

    private void order(ApiClient client) throws IOException {
        int first = ordered + 1;
        ordered += HEADS * Benchmark.CARDS_A_READER;
        client.post(
                "/v1/batch?profile=jalisco",
                IntStream.rangeClosed(first, ordered)
                        .mapToObj(card -> Bytes.hex(CHIP.sampleUid(card)) + "," + card)
                        .collect(Collectors.joining("\n", "uid,serial\n", "\n")));
    }

    private Duration runHead(ApiClient client, String head, Timing timing, AtomicInteger fed) throws IOException {
        try (Slot slot = new Slot(new MemoryCardStore(), timing)) {
            for (int card = fed.incrementAndGet(); card <= ordered; card = fed.incrementAndGet()) {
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
