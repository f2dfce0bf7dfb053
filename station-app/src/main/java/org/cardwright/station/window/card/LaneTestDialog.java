package org.cardwright.station.window.card;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.chips.reader.CardReader;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.cipurse.CardTest;
import org.cardwright.engine.samoffice.SamOffice;
import org.cardwright.engine.samoffice.SamPlace;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.ReaderChooser;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.cardwright.station.window.sams.PlaceField;

/** Proves the card on the screen with a lane SAM, and shows each step. */
final class LaneTestDialog {
    private static final Texts TEXTS = Texts.of(LaneTestDialog.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private final Workspace workspace;
    private final ReaderChooser cardPlace;

    LaneTestDialog(Workspace workspace, ReaderChooser cardPlace) {
        this.workspace = workspace;
        this.cardPlace = cardPlace;
    }

    void open() {
        CheckBox attached = Ui.check(TEXTS.get("lane.attached"), true);
        PlaceField samPlace = new PlaceField(workspace);
        Form other = samPlace.addTo(new Form());
        other.disableProperty().bind(attached.selectedProperty());
        Message about = TEXTS.get(workspace.station().isRehearsal() ? "lane.aboutRehearsal" : "lane.about");
        workspace
                .dialogs()
                .form(
                        TEXTS.get("lane.title"),
                        Ui.column(Ui.label(about), attached, other),
                        TEXTS.get("lane.run"),
                        () -> {
                            Supplier<CardReader> card = cardPlace.chosen();
                            Optional<SamPlace> sam =
                                    attached.isSelected() ? Optional.empty() : Optional.of(samPlace.chosen());
                            return () -> run(card, sam);
                        },
                        report -> workspace.dialogs().show(TEXTS.get("lane.title"), view(report)));
    }

    private CardTest.Report run(Supplier<CardReader> chosen, Optional<SamPlace> sam) {
        try (CardReader reader = chosen.get()) {
            CardLink card = reader.awaitCard(TIMEOUT).orElseThrow(() -> TEXTS.notReady("lane.noCard"));
            return new SamOffice(workspace.station()).testCard(workspace.actor(), card, sam);
        }
    }

    private static Node view(CardTest.Report report) {
        VBox steps = new VBox(8);
        for (CardTest.Step step : report.steps()) {
            Label mark = step.passed()
                    ? Ui.badge(Tone.GOOD, TEXTS.get("lane.ok"))
                    : Ui.badge(Tone.BAD, TEXTS.get("lane.bad"));
            mark.setMinWidth(Region.USE_PREF_SIZE);
            steps.getChildren().add(Ui.row(mark, Ui.label(step.finding())));
        }
        return Ui.column(
                report.passed()
                        ? Banner.of(Tone.GOOD, TEXTS.get("lane.passed", report.uid(), report.sam()))
                        : Banner.of(Tone.BAD, TEXTS.get("lane.failed", report.uid(), report.sam())),
                steps);
    }
}
