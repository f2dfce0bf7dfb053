package org.cardwright.station.window.line;

import java.util.List;
import java.util.function.LongFunction;
import javafx.scene.chart.AreaChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Ui;

/** Cards an hour since the run began. Its axes keep to a few round steps, which is all that fits. */
final class ThroughputChart extends VBox {
    private static final Texts TEXTS = Texts.of(ThroughputChart.class);
    private static final int TIME_STEPS = 4;
    private static final int RATE_STEPS = 2;
    private static final List<Integer> SECONDS_A_STEP = List.of(5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600);

    private final NumberAxis seconds = new NumberAxis(0, 1, 1);
    private final NumberAxis cards = new NumberAxis(0, 1, 1);
    private final XYChart.Series<Number, Number> series = new XYChart.Series<>();
    private List<Throughput.Point> shown = List.of();

    ThroughputChart() {
        word(
                seconds,
                at -> at < 60
                        ? TEXTS.get("progress.seconds", at)
                        : TEXTS.get("progress.minutes", at / 60 + (at % 60 == 0 ? "" : ":" + at % 60)));
        word(cards, rate -> rate);
        AreaChart<Number, Number> chart = new AreaChart<>(seconds, cards);
        chart.setId("line-chart");
        chart.setAnimated(false);
        chart.setCreateSymbols(false);
        chart.setLegendVisible(false);
        chart.setVerticalGridLinesVisible(false);
        chart.getData().add(series);
        chart.setMinSize(420, 104);
        chart.setPrefSize(420, 104);
        getChildren().addAll(List.of(Ui.styled(Ui.muted(TEXTS.get("progress.chart")), "hint"), chart));
        scale(0, 0);
    }

    void show(List<Throughput.Point> history) {
        if (history.equals(shown)) {
            return;
        }
        shown = history;
        scale(
                history.get(history.size() - 1).sinceStart().toSeconds(),
                history.stream().mapToLong(Throughput.Point::cardsAnHour).max().orElse(0));
        series.getData()
                .setAll(history.stream()
                        .map(point -> new XYChart.Data<Number, Number>(
                                point.sinceStart().toMillis() / 1000.0, point.cardsAnHour()))
                        .toList());
    }

    private void scale(long lastSecond, long highestRate) {
        double timeStep = SECONDS_A_STEP.stream()
                .mapToDouble(step -> step)
                .filter(step -> step * TIME_STEPS > lastSecond)
                .findFirst()
                .orElse(Math.ceil((lastSecond + 1) / 3600.0 / TIME_STEPS) * 3600);
        seconds.setTickUnit(timeStep);
        seconds.setUpperBound(timeStep * TIME_STEPS);
        double least = Math.max(500, (double) highestRate / RATE_STEPS);
        double magnitude = Math.pow(10, Math.floor(Math.log10(least)));
        cards.setTickUnit(Math.ceil(least / magnitude) * magnitude);
        cards.setUpperBound(cards.getTickUnit() * RATE_STEPS);
    }

    private static void word(NumberAxis axis, LongFunction<Object> wording) {
        axis.setMinorTickVisible(false);
        axis.setTickMarkVisible(false);
        axis.setTickLabelFormatter(new StringConverter<>() {
            @Override
            public String toString(Number value) {
                return Language.text(wording.apply(value.longValue()));
            }

            @Override
            public Number fromString(String text) {
                throw new UnsupportedOperationException("An axis only writes");
            }
        });
    }
}
