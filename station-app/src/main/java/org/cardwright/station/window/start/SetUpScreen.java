package org.cardwright.station.window.start;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.cardwright.station.window.settings.ComputerSection;
import org.cardwright.station.window.settings.OperatorsSection;
import org.cardwright.station.window.settings.ParametersSection;
import org.cardwright.station.window.settings.ReadersSection;
import org.kordamp.ikonli.feather.Feather;

/** The steps that follow once a production home exists. They are sections of Settings, so each can be done later. */
public final class SetUpScreen implements Screen {
    private static final Texts TEXTS = Texts.of(SetUpScreen.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "setUp", TEXTS.get("setUp.title"), Feather.FLAG, Set.of(Role.ADMINISTRATOR), SetUpScreen::new);

    private record Step(Message title, Message about, Screen screen) {}

    private final Workspace workspace;
    private final List<Supplier<Step>> steps;
    private final StackPane holder = new StackPane();
    private Step current;

    private SetUpScreen(Workspace workspace) {
        this.workspace = workspace;
        steps = List.of(
                () -> section(ReadersSection.ENTRY, TEXTS.get("setUp.readers")),
                () -> section(ParametersSection.ENTRY, TEXTS.get("setUp.parameters")),
                () -> section(OperatorsSection.ENTRY, TEXTS.get("setUp.operators")),
                () -> section(ComputerSection.ENTRY, TEXTS.get("setUp.computer")),
                () -> new Step(TEXTS.get("setUp.ready"), TEXTS.get("setUp.aboutReady"), SetUpScreen::whatRemains));
        current = lay(0);
    }

    @Override
    public Node content() {
        return holder;
    }

    @Override
    public void shown() {
        current.screen().shown();
    }

    @Override
    public void hidden() {
        current.screen().hidden();
    }

    private Step section(ScreenEntry entry, Message about) {
        return new Step(entry.title(), about, entry.open().apply(workspace));
    }

    private void turnTo(int index) {
        Runnable turn = () -> {
            hidden();
            current = lay(index);
            shown();
        };
        if (current.screen().hasUnsavedChanges()) {
            workspace
                    .dialogs()
                    .confirm(TEXTS.get("unsaved.title"), TEXTS.get("unsaved.means"), TEXTS.get("unsaved.drop"), turn);
        } else {
            turn.run();
        }
    }

    private Step lay(int index) {
        Step step = steps.get(index).get();
        Button back = Ui.button(TEXTS.get("step.back"), Feather.ARROW_LEFT, () -> turnTo(index - 1));
        back.setDisable(index == 0);
        Button next = index + 1 < steps.size()
                ? Ui.primary(TEXTS.get("step.next"), Feather.ARROW_RIGHT, () -> turnTo(index + 1))
                : Ui.primary(TEXTS.get("setUp.finish"), Feather.CHECK, () -> workspace.go("status"));
        int number = ProductionSteps.STEPS - steps.size() + index + 1;
        holder.getChildren()
                .setAll(List.of(Ui.page(
                        TEXTS.get("step.title", number, ProductionSteps.STEPS, step.title()),
                        step.about(),
                        step.screen().content(),
                        back,
                        next)));
        next.requestFocus();
        return step;
    }

    private static Node whatRemains() {
        return new VBox(Ui.box(new Form()
                .fact(TEXTS.get("remains.keys"), TEXTS.get("remains.aboutKeys"))
                .fact(TEXTS.get("remains.grant"), TEXTS.get("remains.aboutGrant"))
                .fact(TEXTS.get("remains.batch"), TEXTS.get("remains.aboutBatch"))
                .fact(TEXTS.get("remains.kiosk"), TEXTS.get("remains.aboutKiosk"))));
    }
}
