package org.cardwright.station.api;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.engine.launch.internal.BatchLauncher;
import org.cardwright.engine.launch.internal.CardSource;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.Profile;
import org.cardwright.simulator.field.Timing;

/** A machine starts, steers and watches the station's one batch. */
final class BatchRoutes {
    private static final long MAX_ORDER_BYTES = 256L << 20;

    private final Station station;
    private final Batches batches;
    private final BatchLauncher launcher;
    private final Consumer<Outcome> onOutcome;

    BatchRoutes(Station station, Consumer<Outcome> onOutcome) {
        this.station = station;
        this.batches = Batches.of(station);
        this.launcher = BatchLauncher.of(station);
        this.onOutcome = onOutcome;
    }

    /** The body is taken first: a machine that is refused while it still sends would hear only a broken connection. */
    synchronized void start(Call call, Actor machine) {
        Path upload = station.home().subfolder("uploads").resolve("order from the line API");
        try (Closeable removal = () -> Files.deleteIfExists(upload)) {
            try (OutputStream out = Files.newOutputStream(upload)) {
                call.copyBody(out, MAX_ORDER_BYTES);
            }
            start(call, machine, upload);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(upload, e);
        }
        status(call);
    }

    private void start(Call call, Actor machine, Path upload) {
        Profile profile = station.profiles().named(required(call, "profile"));
        CardSource cards = CardSource.readersNamed(station.home(), call.query("reader"), onOutcome);
        int simulated = call.query("simulate").isEmpty() ? 0 : number(call, "simulate");
        if (simulated != 0) {
            cards = cards.and(CardSource.simulators(station, simulated, Timing.NONE, onOutcome));
        }
        BatchRequest batch = BatchRequest.of(profile, order(call, profile, upload));
        boolean repeated = batches.running()
                .filter(line -> line.status().batch().equals(batch.batchId()))
                .isPresent();
        if (!repeated) {
            launcher.launch(machine, batch, cards, Progress.NONE);
        }
    }

    void status(Call call) {
        call.reply(Views.line(latest().status(), station.isRehearsal()));
    }

    void steer(Call call, Consumer<Line> how) {
        how.accept(latest());
        status(call);
    }

    private Line latest() {
        return batches.latest()
                .orElseThrow(() -> new ApiError(
                        404, "no-batch", "No batch has run since the station started. POST /v1/batch starts one."));
    }

    private Order order(Call call, Profile profile, Path upload) {
        OrderRules rules = OrderRules.of(station.profiles().bind(profile));
        if (!call.query("firstSerial").isEmpty()) {
            try {
                return Order.range(Serial.parse(required(call, "firstSerial")), number(call, "count"), rules);
            } catch (NumberFormatException e) {
                throw ApiError.badRequest("\"firstSerial\" is not a decimal number below 2^64.");
            }
        }
        return Order.read(upload, rules, Progress.NONE);
    }

    private static String required(Call call, String name) {
        return call.query(name).stream()
                .findFirst()
                .orElseThrow(() -> ApiError.badRequest("The query needs \"" + name + "\"."));
    }

    private static int number(Call call, String name) {
        try {
            return Integer.parseInt(required(call, name));
        } catch (NumberFormatException e) {
            throw ApiError.badRequest("\"" + name + "\" is not a whole number.");
        }
    }
}
