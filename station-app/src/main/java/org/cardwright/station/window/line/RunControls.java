package org.cardwright.station.window.line;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.Line;
import org.cardwright.engine.line.LineStatus;
import org.cardwright.engine.rehearsal.PracticeFeed;
import org.cardwright.station.window.kit.Overlay;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.cardwright.station.window.results.Reports;
import org.kordamp.ikonli.feather.Feather;

/** The buttons that fit a batch's state. */
final class RunControls extends HBox {
    private static final Texts TEXTS = Texts.of(RunControls.class);

    private final Run run;
    private final Map<Button, Predicate<LineStatus.State>> buttons = new LinkedHashMap<>();

    RunControls(Workspace workspace, LineWatch watch, Run run) {
        this.run = run;
        setSpacing(8);
        setAlignment(Pos.CENTER_RIGHT);
        Line line = run.line();
        Predicate<LineStatus.State> waits =
                state -> state == LineStatus.State.PAUSED || state == LineStatus.State.HALTED;
        Predicate<LineStatus.State> goes = waits.or(LineStatus.State::hasEnded).negate();
        Predicate<LineStatus.State> practising =
                state -> !state.hasEnded() && run.practice().isPresent();
        buttons.put(Ui.button(TEXTS.get("run.pause"), Feather.PAUSE, line::pause), goes);
        buttons.put(Ui.primary(TEXTS.get("run.resume"), Feather.PLAY, line::resume), waits);
        buttons.put(Ui.button(TEXTS.get("run.stop"), Feather.SQUARE, line::stop), state -> !state.hasEnded());
        buttons.put(
                Ui.button(
                        TEXTS.get("run.pull"),
                        Feather.ROTATE_CCW,
                        () -> run.practice().ifPresent(PracticeFeed::pullNextCard)),
                practising);
        buttons.put(
                Ui.button(
                        TEXTS.get("run.wrong"),
                        Feather.X,
                        () -> run.practice().ifPresent(PracticeFeed::slipInWrongCard)),
                practising);
        buttons.put(Ui.primary(TEXTS.get("run.new"), Feather.PLUS, watch::dismiss), LineStatus.State::hasEnded);
        buttons.put(
                Ui.button(
                        TEXTS.get("run.report"),
                        Feather.FILE_TEXT,
                        () -> new Reports(workspace).save(run.status().batch())),
                LineStatus.State::hasEnded);
        buttons.put(
                Ui.button(TEXTS.get("run.card"), Feather.CREDIT_CARD, () -> workspace.go("card")),
                LineStatus.State::hasEnded);
        getChildren().addAll(buttons.keySet());
    }

    /** The keyboard moves on to the button that takes the place of the one that it was on. */
    void update() {
        boolean lostFocus = false;
        for (Map.Entry<Button, Predicate<LineStatus.State>> entry : buttons.entrySet()) {
            boolean fits = entry.getValue().test(run.status().state());
            lostFocus |= !fits && entry.getKey().isFocused();
            Ui.show(entry.getKey(), fits);
        }
        if (lostFocus) {
            Overlay.focusFirst(this);
        }
    }
}
