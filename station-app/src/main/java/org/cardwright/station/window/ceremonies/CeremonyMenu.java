package org.cardwright.station.window.ceremonies;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.keys.Ceremonies;
import org.cardwright.engine.keys.PastCeremony;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The ceremonies that can be held, and the records of those that were. */
final class CeremonyMenu {
    private static final Texts TEXTS = Texts.of(CeremonyMenu.class);

    private final Workspace workspace;

    CeremonyMenu(Workspace workspace) {
        this.workspace = workspace;
    }

    Node page() {
        HBox kinds = Ui.sideBySide(
                Ui.panel(
                        TEXTS.get("menu.make"),
                        offer(TEXTS.get("menu.createProfile"), Feather.PLUS_CIRCLE, PlanForms::createProfile),
                        offer(TEXTS.get("menu.inToken"), Feather.CPU, PlanForms::createInToken),
                        offer(TEXTS.get("menu.create"), Feather.KEY, PlanForms::create),
                        offer(TEXTS.get("menu.rotate"), Feather.REFRESH_CW, PlanForms::rotate),
                        offer(TEXTS.get("menu.state"), Feather.ARCHIVE, PlanForms::changeState),
                        offer(TEXTS.get("menu.adopt"), Feather.LINK, PlanForms::adopt)),
                Ui.panel(
                        TEXTS.get("menu.exchange"),
                        offer(TEXTS.get("menu.importComponents"), Feather.LOG_IN, PlanForms::importComponents),
                        offer(TEXTS.get("menu.exportComponents"), Feather.LOG_OUT, PlanForms::exportComponents),
                        offer(TEXTS.get("menu.importBlocks"), Feather.DOWNLOAD, PlanForms::importBlocks),
                        offer(TEXTS.get("menu.exportBlocks"), Feather.UPLOAD, PlanForms::exportBlocks),
                        offer(TEXTS.get("menu.sectorKeys"), Feather.GRID, PlanForms::importSectorKeys),
                        offer(TEXTS.get("menu.published"), Feather.BOOK_OPEN, PlanForms::importPublished)),
                Ui.panel(
                        TEXTS.get("menu.custody"),
                        offer(TEXTS.get("menu.backUp"), Feather.SHIELD, PlanForms::backUp),
                        offer(TEXTS.get("menu.restore"), Feather.ROTATE_CCW, PlanForms::restore),
                        offer(TEXTS.get("menu.checkShare"), Feather.CHECK_SQUARE, PlanForms::checkShare),
                        offer(TEXTS.get("menu.replace"), Feather.USER_PLUS, PlanForms::replace),
                        offer(TEXTS.get("menu.token"), Feather.HARD_DRIVE, PlanForms::token)));
        return Ui.page(
                TEXTS.get("ceremonies.title"),
                TEXTS.get("ceremonies.about"),
                Ui.column(kinds, Ui.grow(records())),
                Ui.button(TEXTS.get("menu.verify"), Feather.FILE_TEXT, this::verifyFile));
    }

    private Button offer(Message title, Ikon icon, Consumer<PlanForms> form) {
        Button button = Ui.button(
                title,
                icon,
                () -> workspace
                        .tasks()
                        .run(
                                () -> PlanChoices.load(workspace),
                                choices -> form.accept(new PlanForms(workspace, title, choices))));
        button.setMaxWidth(Double.MAX_VALUE);
        button.setAlignment(Pos.CENTER_LEFT);
        return button;
    }

    private Node records() {
        DataTable<PastCeremony> table = new DataTable<PastCeremony>(TEXTS.get("records.none"))
                .codeColumn(TEXTS.get("records.id"), 190, PastCeremony::id)
                .column(
                        TEXTS.get("records.purpose"),
                        560,
                        past -> past.record()
                                .map(record -> record.opening().text())
                                .orElse(""))
                .column(
                        TEXTS.get("records.leader"),
                        150,
                        past -> past.record()
                                .map(record -> record.opening().person())
                                .orElse(""))
                .column(
                        TEXTS.get("records.outcome"),
                        150,
                        past -> past.record()
                                .map(record -> Ui.badge(
                                        RecordView.tone(record.ending()),
                                        record.ending().title()))
                                .orElseGet(() -> Ui.badge(Tone.BAD, TEXTS.get("records.damaged"))))
                .onOpen(past -> verify(past.transcript()));
        workspace
                .tasks()
                .run(() -> Ceremonies.of(workspace.station()).past(workspace.actor()), table.getItems()::setAll);
        Button open = Ui.button(
                TEXTS.get("records.open"),
                Feather.EYE,
                () -> table.selected().ifPresent(past -> verify(past.transcript())));
        return Ui.column(
                Ui.row(Ui.heading(TEXTS.get("records.title")), Ui.spacer(), table.needsSelection(open)),
                Ui.grow(Ui.named(table, TEXTS.get("records.title"))));
    }

    private void verifyFile() {
        workspace.files().open(TEXTS.get("menu.verify"), List.of("jsonl"), this::verify);
    }

    private void verify(Path file) {
        workspace.tasks().run(() -> CeremonyRecord.verify(file), record -> RecordView.dialog(workspace, record));
    }
}
