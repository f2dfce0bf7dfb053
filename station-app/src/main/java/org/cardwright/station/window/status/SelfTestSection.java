package org.cardwright.station.window.status;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.selftest.CheckResult;
import org.cardwright.engine.selftest.SelfTest;
import org.cardwright.station.window.kit.Dialogs;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.SelfTestState;
import org.cardwright.station.window.kit.Tasks;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Each check of the latest self-test, with what it found or what to do. */
public final class SelfTestSection implements Screen {
    private static final Texts TEXTS = Texts.of(SelfTestSection.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "selfTest", TEXTS.get("selfTest.title"), Feather.CHECK_SQUARE, ScreenEntry.EVERYONE, SelfTestSection::new);

    private final Workspace workspace;
    private final Tasks tasks;
    private final Dialogs dialogs;
    private final SelfTestState state;
    private final Form checks = new Form();
    private final HBox verdict = Ui.row();

    private SelfTestSection(Workspace workspace) {
        this.workspace = workspace;
        this.tasks = workspace.tasks();
        this.dialogs = workspace.dialogs();
        this.state = SelfTestState.of(workspace);
    }

    @Override
    public Node content() {
        return Ui.column(
                checks, Ui.row(verdict, Ui.spacer(), Ui.button(TEXTS.get("selfTest.run"), Feather.PLAY, this::run)));
    }

    @Override
    public void shown() {
        show();
        // Beside a batch the last result stands, since the checks would take the SAMs' time.
        if (state.results().isEmpty()
                || Batches.of(workspace.station()).running().isEmpty()) {
            run();
        }
    }

    private void run() {
        verdict.getChildren().setAll(List.of(Ui.badge(Tone.INFO, TEXTS.get("selfTest.running"))));
        state.run(workspace, this::show);
    }

    private void show() {
        if (state.results().isEmpty()) {
            return;
        }
        checks.clear();
        for (CheckResult result : state.results()) {
            Tone tone =
                    switch (result.verdict()) {
                        case OK -> Tone.GOOD;
                        case SKIPPED -> Tone.NEUTRAL;
                        case FAILED -> Tone.BAD;
                    };
            Label finding = Ui.styled(Ui.label(result.finding()), "finding");
            finding.setGraphic(new FontIcon(tone.icon()));
            tone.paint(finding);
            checks.fact(result.title(), finding);
            if (!result.passed()
                    && result.id().equals("clock")
                    && workspace.actor().hasAny(Role.ADMINISTRATOR)) {
                checks.fact("", Ui.danger(TEXTS.get("selfTest.acceptClock"), Feather.CLOCK, this::acceptClock));
            }
        }
        verdict.getChildren()
                .setAll(List.of(
                        state.firstFailure().isEmpty()
                                ? Ui.badge(Tone.GOOD, TEXTS.get("selfTest.passed"))
                                : Ui.badge(Tone.BAD, TEXTS.get("selfTest.failed"))));
    }

    private void acceptClock() {
        dialogs.confirm(
                TEXTS.get("selfTest.acceptClock"),
                TEXTS.get(
                        "selfTest.clockIs",
                        Language.text(workspace.station().clock().instant())),
                TEXTS.get("selfTest.acceptClock"),
                () -> tasks.act(() -> new SelfTest(workspace.station()).acceptClock(workspace.actor()), this::run));
    }
}
