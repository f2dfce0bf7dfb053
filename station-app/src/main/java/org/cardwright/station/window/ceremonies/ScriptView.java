package org.cardwright.station.window.ceremonies;

import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.ceremony.run.CheckedPlan;
import org.cardwright.ceremony.script.Script;
import org.cardwright.ceremony.script.ScriptStep;
import org.cardwright.ceremony.script.Seat;
import org.cardwright.common.Texts;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** A checked script, to be read and printed before anyone is called. */
final class ScriptView {
    private static final Texts TEXTS = Texts.of(ScriptView.class);
    private static final double PEOPLE_WIDTH = 340;

    private ScriptView() {}

    static Node page(Workspace workspace, Agenda agenda, CheckedPlan plan) {
        Script script = plan.script();
        Form steps = new Form();
        for (int i = 0; i < script.steps().size(); i++) {
            ScriptStep step = script.steps().get(i);
            steps.fact(TEXTS.get("script.numbered", i + 1, step.seat().title()), step.text());
        }
        Form people = new Form();
        for (Seat seat : script.seats()) {
            people.fact(seat.title(), seat.role().title());
        }
        VBox side = Ui.panel(
                TEXTS.get("script.people", script.seats().size()),
                Ui.grow(Ui.scroll(people)),
                Ui.muted(TEXTS.get("script.bring")),
                CeremonyPapers.buttons(workspace, "script", () -> script.pdf(Language.locale())));
        side.setMinWidth(PEOPLE_WIDTH);
        side.setPrefWidth(PEOPLE_WIDTH);
        return Ui.page(
                TEXTS.get("script.title"),
                script.title(),
                new HBox(
                        16,
                        Ui.grow(Ui.panel(
                                TEXTS.get("script.steps", script.steps().size()), Ui.grow(Ui.scroll(steps)))),
                        side),
                Ui.button(TEXTS.get("script.back"), Feather.ARROW_LEFT, () -> {
                    agenda.clear();
                    agenda.redraw.run();
                }),
                Ui.primary(
                        TEXTS.get("script.begin"),
                        Feather.PLAY,
                        () -> workspace
                                .tasks()
                                .runLong(
                                        TEXTS.get("script.opening"),
                                        progress -> Ceremonies.of(workspace.station())
                                                .begin(workspace.actor(), plan),
                                        ceremony -> {
                                            agenda.ceremony = ceremony;
                                            agenda.redraw.run();
                                        })));
    }
}
