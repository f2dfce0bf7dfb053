package org.cardwright.station.api;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.cardwright.chips.pcsc.PcscReaders;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.rehearsal.SimulatedFeed;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.simulator.field.Fault;
import org.cardwright.simulator.field.Timing;

/** A machine starts, steers and watches the station's one batch. */
final class BatchRoutes {
    private static final long MAX_ORDER_BYTES = 256L << 20;

    private final Station station;
    private final Batches batches;
    private final Consumer<Outcome> onOutcome;

    BatchRoutes(Station station, Consumer<Outcome> onOutcome) {
        this.station = station;
        this.batches = Batches.of(station);
        this.onOutcome = onOutcome;
    }

    synchronized void start(Context request) throws IOException {
        Profile profile = station.profiles().named(required(request, "profile"));
        List<String> readers = request.queryParams("reader").stream()
                .map(name -> AttachedReaders.resolve(station.home(), name))
                .distinct()
                .toList();
        int simulated = request.queryParam("simulate") == null ? 0 : number(request, "simulate");
        if (simulated != 0) {
            SimulatedFeed.requirePossible(station, simulated);
        }
        BatchRequest batch = BatchRequest.of(profile, order(request, profile));
        boolean repeated = batches.running()
                .filter(line -> line.status().batch().equals(batch.batchId()))
                .isPresent();
        if (!repeated) {
            Line line = batches.start(Doorkeeper.machineOf(request), batch, Progress.NONE);
            line.attach(readers.stream().map(PcscReaders::open).toList(), onOutcome);
            if (simulated != 0) {
                SimulatedFeed.attach(station, line, simulated, Timing.NONE, card -> Fault.NONE, onOutcome);
            }
        }
        status(request);
    }

    void status(Context request) {
        Bodies.write(request, Views.line(latest().status(), station.isRehearsal()));
    }

    void steer(Context request, Consumer<Line> how) {
        how.accept(latest());
        status(request);
    }

    private Line latest() {
        return batches.latest()
                .orElseThrow(() -> new ApiError(
                        404, "no-batch", "No batch has run since the station started. POST /v1/batch starts one."));
    }

    private Order order(Context request, Profile profile) throws IOException {
        OrderRules rules = OrderRules.of(station.profiles().bind(profile));
        if (request.queryParam("firstSerial") != null) {
            try {
                return Order.range(Serial.parse(required(request, "firstSerial")), number(request, "count"), rules);
            } catch (NumberFormatException e) {
                throw ApiError.badRequest("\"firstSerial\" is not a decimal number below 2^64.");
            }
        }
        Path upload = station.home().subfolder("uploads").resolve("order from the line API");
        try {
            try (OutputStream out = Files.newOutputStream(upload)) {
                Bodies.copy(request, out, MAX_ORDER_BYTES);
            }
            return Order.read(upload, rules, Progress.NONE);
        } finally {
            Files.deleteIfExists(upload);
        }
    }

    private static String required(Context request, String name) {
        String value = request.queryParam(name);
        if (value == null) {
            throw ApiError.badRequest("The query needs \"" + name + "\".");
        }
        return value;
    }

    private static int number(Context request, String name) {
        try {
            return Integer.parseInt(required(request, name));
        } catch (NumberFormatException e) {
            throw ApiError.badRequest("\"" + name + "\" is not a whole number.");
        }
    }
}
