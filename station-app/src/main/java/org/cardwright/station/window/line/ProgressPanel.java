package org.cardwright.station.window.line;

import java.time.Duration;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Ui;

/** How far a batch is, how fast it goes, and how long it still needs. */
final class ProgressPanel extends HBox {
    private static final Texts TEXTS = Texts.of(ProgressPanel.class);
    private static final String UNKNOWN = "–";

    private final Label encoded = new Label();
    private final Label rejected = new Label();
    private final Label rate = new Label();
    private final Label timeLeft = new Label();
    private final ProgressBar bar = new ProgressBar(0);
    private final Label count = Ui.muted("");
    private final ThroughputChart chart = new ThroughputChart();

    ProgressPanel(boolean withChart) {
        getStyleClass().add("panel");
        setSpacing(24);
        encoded.setId("line-encoded");
        rejected.setId("line-rejected");
        bar.setMaxWidth(Double.MAX_VALUE);
        bar.getStyleClass().add("large");
        HBox figures = Ui.sideBySide(
                Ui.figure(encoded, TEXTS.get("progress.encoded")),
                Ui.figure(rejected, TEXTS.get("progress.rejected")),
                Ui.figure(rate, TEXTS.get("progress.rate")),
                Ui.figure(timeLeft, TEXTS.get("progress.timeLeft")));
        getChildren().add(Ui.grow(Ui.column(figures, bar, count)));
        if (withChart) {
            getChildren().add(chart);
        }
    }

    void show(Run run) {
        LineStatus.Counts counts = run.status().counts();
        boolean ended = run.status().state().hasEnded();
        encoded.setText(Language.text(counts.encoded()));
        rejected.setText(Language.text(counts.allRejected()));
        rate.setText(
                run.throughput().cardsAnHour() > 0
                        ? Language.text(run.throughput().cardsAnHour())
                        : UNKNOWN);
        timeLeft.setText(run.throughput()
                .timeFor(counts.left())
                .filter(left -> !ended)
                .map(ProgressPanel::clock)
                .orElse(UNKNOWN));
        bar.setProgress(1 - (double) counts.left() / counts.total());
        Message text = TEXTS.get("progress.count", Language.text(counts.left()), Language.text(counts.total()));
        count.setText(Language.text(run.practice().isPresent() ? TEXTS.get("progress.modelled", text) : text));
        chart.show(run.throughput().history());
    }

    private static String clock(Duration left) {
        return Language.text(
                left.toMinutes() < 1
                        ? TEXTS.get("progress.seconds", left.toSeconds())
                        : left.toHours() < 1
                                ? TEXTS.get("progress.minutes", left.toMinutes())
                                : TEXTS.get("progress.hours", left.toHours(), left.toMinutesPart()));
    }
}
