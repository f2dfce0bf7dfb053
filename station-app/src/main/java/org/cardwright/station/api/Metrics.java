package org.cardwright.station.api;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.line.HeadStatus;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.station.Station;

/** The station's figures for Prometheus. None names a card or a person. */
final class Metrics {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<Integer, Counter> requests = new ConcurrentHashMap<>();
    private final Batches batches;

    Metrics(Station station) {
        batches = Batches.of(station);
        cards("encoded", LineStatus.Counts::encoded);
        cards("rejected", LineStatus.Counts::allRejected);
        cards("interrupted", LineStatus.Counts::interrupted);
        cards("left", LineStatus.Counts::left);
        for (LineStatus.State state : LineStatus.State.values()) {
            gauge(
                    "cardwright.batch.state",
                    "1 for the state of the latest batch",
                    "state",
                    Views.word(state),
                    line -> line.state() == state ? 1 : 0);
        }
        for (HeadStatus.Phase phase : HeadStatus.Phase.values()) {
            gauge(
                    "cardwright.readers",
                    "Readers and heads of the latest batch",
                    "phase",
                    Views.word(phase),
                    line -> line.heads().stream()
                            .filter(head -> head.phase() == phase)
                            .count());
        }
        FunctionCounter.builder(
                        "cardwright.vault.calls",
                        station,
                        open -> open.isLocked() ? 0 : open.vault().calls())
                .description("Operations asked of the vault")
                .register(registry);
        FunctionCounter.builder(
                        "cardwright.journal.entries",
                        station,
                        open -> open.journal().end().sequence())
                .description("Entries on disk")
                .register(registry);
        new JvmMemoryMetrics().bindTo(registry);
    }

    void count(int status) {
        requests.computeIfAbsent(
                        status, first -> registry.counter("cardwright.api.requests", "status", first.toString()))
                .increment();
    }

    void scrape(Call call) {
        call.reply("text/plain; version=0.0.4; charset=utf-8", registry.scrape().getBytes(StandardCharsets.UTF_8));
    }

    private void cards(String status, ToIntFunction<LineStatus.Counts> count) {
        gauge(
                "cardwright.batch.cards",
                "Cards of the latest batch",
                "status",
                status,
                line -> count.applyAsInt(line.counts()));
    }

    private void gauge(String name, String description, String tag, String value, ToDoubleFunction<LineStatus> read) {
        Gauge.builder(
                        name,
                        () -> batches.latest()
                                .map(line -> read.applyAsDouble(line.status()))
                                .orElse(0.0))
                .description(description)
                .tag(tag, value)
                .register(registry);
    }
}
