package org.cardwright.station.window.ceremonies;

import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.cardwright.ceremony.plan.CeremonyPlan;
import org.cardwright.ceremony.run.Ceremony;
import org.cardwright.ceremony.run.CheckedPlan;
import org.cardwright.common.Texts;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.keys.KeyList;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Shows the choice of ceremonies, a script, a ceremony in progress or its end, whichever the agenda has. */
public final class CeremoniesScreen implements Screen {
    private static final Texts TEXTS = Texts.of(CeremoniesScreen.class);

    public static final ScreenEntry ENTRY = new ScreenEntry(
            "ceremonies", TEXTS.get("ceremonies.title"), Feather.USERS, KeyList.READERS, CeremoniesScreen::new);

    private final Workspace workspace;
    private final Agenda agenda;
    private final StackPane holder = new StackPane();

    private CeremoniesScreen(Workspace workspace) {
        this.workspace = workspace;
        this.agenda = Agenda.of(workspace);
    }

    /** Checks a ceremony in the background, and shows its script on this screen, ready to begin. */
    static void propose(Workspace workspace, CeremonyPlan plan) {
        workspace.tasks().run(() -> check(workspace, plan), checked -> showScript(workspace, checked));
    }

    static CheckedPlan check(Workspace workspace, CeremonyPlan plan) {
        return Ceremonies.of(workspace.station()).check(workspace.actor(), plan, Language.locale());
    }

    static void showScript(Workspace workspace, CheckedPlan checked) {
        Agenda agenda = Agenda.of(workspace);
        if (agenda.isRunning()) {
            workspace.dialogs().error(TEXTS.get("room.another"));
            return;
        }
        agenda.clear();
        agenda.plan = checked;
        agenda.redraw.run();
        workspace.go(ENTRY.id());
    }

    @Override
    public Node content() {
        holder.getStylesheets()
                .add(Objects.requireNonNull(CeremoniesScreen.class.getResource("ceremonies.css"))
                        .toExternalForm());
        return holder;
    }

    @Override
    public void shown() {
        agenda.redraw = this::draw;
        draw();
    }

    @Override
    public void hidden() {
        agenda.redraw = () -> {};
        holder.getChildren().clear();
        if (agenda.ceremony != null) {
            agenda.ceremony.interruptTurn();
        }
    }

    private void draw() {
        // A custodian alone at the screen must not reach the leader's other screens. Long work may be watched
        // elsewhere.
        workspace.hold(agenda.isRunning() && !agenda.busy);
        holder.getChildren().setAll(page());
    }

    private Node page() {
        Ceremony ceremony = agenda.ceremony;
        if (ceremony != null) {
            return ceremony.isOver() && !agenda.busy
                    ? RecordView.ending(workspace, agenda, ceremony)
                    : new CeremonyRoom(workspace, agenda, ceremony).page();
        }
        return agenda.plan == null
                ? new CeremonyMenu(workspace).page()
                : ScriptView.page(workspace, agenda, agenda.plan);
    }
}
