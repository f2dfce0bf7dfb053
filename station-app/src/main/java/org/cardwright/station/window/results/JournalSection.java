package org.cardwright.station.window.results;

import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.results.Audit;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Verifies the journal, and after the loss of a token lets two people seal it under a new key. */
final class JournalSection implements Screen {
    private static final Texts TEXTS = Texts.of(JournalSection.class);

    private final Workspace workspace;
    private final Tasks tasks;
    private final Audit audit;
    private final VBox verdict = Ui.column();

    JournalSection(Workspace workspace) {
        this.workspace = workspace;
        this.tasks = workspace.tasks();
        this.audit = new Audit(workspace.station());
    }

    @Override
    public Node content() {
        VBox column = new VBox(
                16,
                Ui.panel(
                        TEXTS.get("journal.verify"),
                        Ui.muted(TEXTS.get("journal.about")),
                        Ui.primary(TEXTS.get("journal.verify"), Feather.SHIELD, this::verify),
                        verdict));
        if (workspace.actor().hasAny(Role.ADMINISTRATOR)) {
            column.getChildren()
                    .add(Ui.panel(
                            TEXTS.get("journal.lostToken"),
                            Ui.muted(TEXTS.get("journal.aboutRekey")),
                            Ui.danger(TEXTS.get("journal.rekey"), Feather.KEY, this::rekey)));
        }
        return column;
    }

    private void verify() {
        verdict.getChildren().clear();
        tasks.runLong(TEXTS.get("journal.verify"), progress -> audit.verify(workspace.actor(), progress), found -> {
            Tone tone = found.intact() ? Tone.GOOD : Tone.BAD;
            for (Message line : Audit.explain(found)) {
                verdict.getChildren().add(Banner.of(verdict.getChildren().isEmpty() ? tone : Tone.NEUTRAL, line));
            }
        });
    }

    private void rekey() {
        workspace.withSecondPerson(
                TEXTS.get("journal.rekeySecond"),
                second -> second,
                second -> tasks.runLong(
                        TEXTS.get("journal.rekey"),
                        progress -> audit.rekey(workspace.actor(), second, progress),
                        seal -> verify()));
    }
}
