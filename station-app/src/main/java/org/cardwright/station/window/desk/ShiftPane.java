package org.cardwright.station.window.desk;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.cardwright.common.Actor;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Cell;
import org.cardwright.engine.desk.Desk;
import org.cardwright.engine.desk.model.Operation;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.Receipt;
import org.cardwright.engine.desk.shift.Shift;
import org.cardwright.engine.desk.shift.Shifts;
import org.cardwright.engine.order.Values;
import org.cardwright.engine.station.Station;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The shift's totals, and the actions that are in doubt. */
final class ShiftPane implements Screen {
    private static final Texts TEXTS = Texts.of(ShiftPane.class);

    private final Workspace workspace;
    private final Station station;
    private final Actor actor;
    private final HBox totals = new HBox(40);
    private final DataTable<Shift.Row> rows = new DataTable<Shift.Row>(TEXTS.get("shift.empty"))
            .column(TEXTS.get("scheme"), 120, Shift.Row::profile)
            .column(TEXTS.get("agent"), 200, Shift.Row::agent)
            .column(TEXTS.get("action"), 200, row -> row.action().title())
            .column(TEXTS.get("count"), 100, Shift.Row::count)
            .column(TEXTS.get("cash"), 120, row -> Quantity.cents(row.cash()).text());
    private final DataTable<Operation> doubts = new DataTable<Operation>(TEXTS.get("doubts.none"))
            .column(TEXTS.get("receipt"), 80, Operation::number)
            .column(TEXTS.get("time"), 170, Operation::time)
            .codeColumn(Message.verbatim("UID"), 170, Operation::uid)
            .column(TEXTS.get("action"), 200, operation -> operation.action().title())
            .column(
                    TEXTS.get("cash"),
                    120,
                    operation -> Quantity.cents(operation.cash()).text());

    ShiftPane(Workspace workspace) {
        this.workspace = workspace;
        station = workspace.station();
        actor = workspace.actor();
    }

    @Override
    public Node content() {
        rows.setPrefHeight(0);
        doubts.setMinHeight(130);
        doubts.setPrefHeight(130);
        HBox head = Ui.row(
                Ui.grow(totals),
                Ui.button(TEXTS.get("shift.reprint"), Feather.FILE_TEXT, this::reprint),
                Ui.button(
                        TEXTS.get("shift.paper"),
                        Feather.PRINTER,
                        () -> workspace
                                .tasks()
                                .run(
                                        () -> new Shifts(station).current(actor),
                                        shift -> PaperDialog.shift(workspace, shift))));
        HBox doubtsHead = Ui.row(Ui.heading(TEXTS.get("doubts")), Ui.spacer());
        if (actor.hasAny(Role.DESK_AGENT)) {
            head.getChildren().add(Ui.primary(TEXTS.get("shift.close"), Feather.CHECK, this::close));
            doubtsHead
                    .getChildren()
                    .addAll(List.of(
                            doubts.needsSelection(Ui.button(TEXTS.get("settle.done"), null, () -> settle(true))),
                            doubts.needsSelection(
                                    Ui.button(TEXTS.get("settle.cancelled"), null, () -> settle(false)))));
        }
        return Ui.column(head, Ui.grow(rows), doubtsHead, doubts);
    }

    @Override
    public void shown() {
        workspace.tasks().run(() -> new Shifts(station).current(actor), shift -> {
            totals.getChildren()
                    .setAll(List.of(Ui.figure(new Label(Language.text(shift.number())), TEXTS.get("tab.shift"))));
            shift.cash()
                    .forEach((profile, cents) -> totals.getChildren()
                            .add(Ui.figure(
                                    new Label(
                                            Language.text(Quantity.cents(cents).text())),
                                    TEXTS.get("shift.cash", profile))));
            rows.getItems().setAll(shift.rows());
            doubts.getItems().setAll(shift.inDoubt());
        });
    }

    private void close() {
        workspace
                .dialogs()
                .confirm(
                        TEXTS.get("shift.close"),
                        TEXTS.get("shift.closeAsk"),
                        TEXTS.get("shift.close"),
                        () -> workspace.tasks().run(() -> new Shifts(station).close(actor), shift -> {
                            shown();
                            PaperDialog.shift(workspace, shift);
                        }));
    }

    private void reprint() {
        TextField number = new TextField();
        workspace
                .dialogs()
                .form(
                        TEXTS.get("shift.reprint"),
                        new Form().field(TEXTS.get("receipt.number"), number),
                        TEXTS.get("replace.find"),
                        () -> {
                            long wanted = Values.serial(
                                            new Cell(number.getText().strip(), false), new Serial(Long.MAX_VALUE))
                                    .bits();
                            return () -> new Shifts(station).receipt(actor, wanted);
                        },
                        receipt -> PaperDialog.receipt(workspace, receipt));
    }

    private void settle(boolean done) {
        doubts.selected()
                .ifPresent(operation -> workspace.withSecondPerson(
                        TEXTS.get(
                                "settle.approve",
                                operation.number(),
                                operation.uid(),
                                (done ? Receipt.Outcome.DONE : Receipt.Outcome.CANCELLED).title()),
                        second -> Desk.of(station).settle(actor, second, operation.number(), done),
                        receipt -> shown()));
    }
}
