package org.cardwright.station.window.desk;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.documents.table.TablePreview;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.lists.CheckedList;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.station.window.kit.Banner;
import org.cardwright.station.window.kit.ColumnGrid;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;

/** Takes a list's file, shows what it will do, and imports it once the officer agrees. */
final class ListImport {
    private static final Texts TEXTS = Texts.of(ListImport.class);

    private final Workspace workspace;
    private final String profile;
    private final Path file;
    private final Runnable imported;

    ListImport(Workspace workspace, String profile, Path file, Runnable imported) {
        this.workspace = workspace;
        this.profile = profile;
        this.file = file;
        this.imported = imported;
    }

    void start() {
        ComboBox<ListKind> kind = Ui.choice(List.of(ListKind.values()), ListKind::title);
        ListKind.named(String.valueOf(file.getFileName())).ifPresent(kind::setValue);
        workspace
                .dialogs()
                .ask(
                        TEXTS.get("lists.import"),
                        new Form().field(TEXTS.get("list"), kind),
                        TEXTS.get("lists.check"),
                        kind::getValue,
                        chosen -> check(chosen, ColumnChoices.NONE));
    }

    private void check(ListKind kind, ColumnChoices choices) {
        Actor actor = workspace.actor();
        workspace
                .tasks()
                .runLong(TEXTS.get("lists.check"), progress -> read(actor, kind, choices, progress), Runnable::run);
    }

    /** Runs in the background, and returns what to show. */
    private Runnable read(Actor actor, ListKind kind, ColumnChoices choices, Progress progress) {
        try {
            CheckedList list = Desk.of(workspace.station()).checkList(actor, profile, kind, file, choices, progress);
            return () -> confirm(kind, list);
        } catch (Refusal refusal) {
            try {
                TablePreview table = CheckedList.preview(file, kind, progress);
                return () -> askColumns(kind, table, choices, refusal.message());
            } catch (Refusal nothingToMap) {
                throw refusal;
            }
        }
    }

    private void askColumns(ListKind kind, TablePreview table, ColumnChoices earlier, Message problem) {
        ColumnGrid grid = new ColumnGrid(table, CheckedList.fields(kind), earlier);
        workspace
                .dialogs()
                .ask(
                        kind.title(),
                        Ui.column(Banner.of(Tone.BAD, problem), grid),
                        TEXTS.get("lists.check"),
                        grid::choices,
                        choices -> check(kind, choices));
    }

    private void confirm(ListKind kind, CheckedList list) {
        VBox report = Ui.column();
        list.report().forEach(line -> report.getChildren().add(Ui.label(line)));
        report.getChildren().add(Ui.muted(TEXTS.get("lists.replaces")));
        Actor actor = workspace.actor();
        workspace
                .dialogs()
                .form(
                        kind.title(),
                        report,
                        TEXTS.get("lists.import"),
                        () -> () -> Desk.of(workspace.station()).importList(actor, list),
                        held -> imported.run());
    }
}
