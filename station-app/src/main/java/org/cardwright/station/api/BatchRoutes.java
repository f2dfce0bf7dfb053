package org.cardwright.station.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Progress;
import org.cardwright.common.Serial;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.engine.launch.internal.BatchLauncher;
import org.cardwright.engine.launch.internal.CardSource;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.Outcome;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderReading;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.order.UidForm;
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
        Order order;
        try (Closeable removal = () -> Files.deleteIfExists(upload)) {
            try (OutputStream out = Files.newOutputStream(upload)) {
                call.copyBody(out, MAX_ORDER_BYTES);
            }
            order = start(call, machine, upload);
        } catch (IOException e) {
            throw DurableFiles.cannotWrite(upload, e);
        }
        ObjectNode reply = Views.line(latest().status(), station.isRehearsal());
        order.notices()
                .forEach(notice -> reply.withArrayProperty("orderNotices").add(notice.toString()));
        order.warnings()
                .forEach(warning -> reply.withArrayProperty("orderWarnings").add(warning.toString()));
        call.reply(reply);
    }

    private Order start(Call call, Actor machine, Path upload) {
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
        return batch.order();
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
        Optional<Serial> first;
        try {
            first = call.query("firstSerial").stream().findFirst().map(Serial::parse);
        } catch (NumberFormatException e) {
            throw ApiError.badRequest("\"firstSerial\" is not a decimal number below 2^64.");
        }
        if (first.isPresent()
                && (!call.query("count").isEmpty() || upload.toFile().length() == 0)) {
            return Order.range(first.get(), number(call, "count"), rules);
        }
        Optional<UidForm> uids = call.query("uids").stream().findFirst().map(UidForm::named);
        return Order.read(
                upload, rules, new OrderReading(ColumnChoices.parse(call.query("column")), uids, first), Progress.NONE);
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
