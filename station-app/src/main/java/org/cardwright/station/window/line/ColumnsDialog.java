package org.cardwright.station.window.line;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.documents.table.TablePreview;
import org.cardwright.engine.order.OrderLayouts;
import org.cardwright.engine.order.OrderReading;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.order.UidForm;
import org.cardwright.engine.order.Values;
import org.cardwright.station.window.kit.ColumnGrid;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;

/** Asks what an order's columns hold and how its UIDs are written. The columns are remembered for that header. */
final class ColumnsDialog {
    private static final Texts TEXTS = Texts.of(ColumnsDialog.class);

    private record Subject(OrderRules rules, TablePreview table, ColumnChoices remembered) {}

    private final Workspace workspace;

    ColumnsDialog(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Runs in the background. */
    ColumnChoices remembered(Path file, OrderRules rules, Progress progress) {
        TablePreview table;
        try {
            table = OrderLayouts.preview(file, rules, progress);
        } catch (Refusal unreadable) {
            // Reading the order itself will name the cause.
            return ColumnChoices.NONE;
        }
        return layouts().remembered(table, rules);
    }

    void ask(Path file, Supplier<OrderRules> rules, OrderReading earlier, Consumer<OrderReading> done) {
        workspace
                .tasks()
                .runLong(
                        TEXTS.get("order.columns"),
                        progress -> {
                            OrderRules wanted = rules.get();
                            TablePreview table = OrderLayouts.preview(file, wanted, progress);
                            return new Subject(wanted, table, layouts().remembered(table, wanted));
                        },
                        subject -> show(subject, earlier, done));
    }

    private void show(Subject subject, OrderReading earlier, Consumer<OrderReading> done) {
        ColumnGrid grid = new ColumnGrid(subject.table(), OrderLayouts.fields(subject.rules()), subject.remembered());
        ComboBox<Optional<UidForm>> uids = Ui.choice(
                Stream.concat(
                                Stream.of(Optional.<UidForm>empty()),
                                Stream.of(UidForm.values()).map(Optional::of))
                        .toList(),
                form -> form.map(UidForm::title).orElse(TEXTS.get("order.uidsUnconfirmed")));
        uids.setValue(earlier.uids());
        TextField first =
                new TextField(earlier.firstSerial().map(Serial::toString).orElse(""));
        Form form = new Form()
                .field(TEXTS.get("order.uids"), uids)
                .field(TEXTS.get("order.first"), first)
                .hint(TEXTS.get("order.columnsHint"));
        workspace
                .dialogs()
                .form(
                        TEXTS.get("order.columns"),
                        Ui.column(grid, form),
                        TEXTS.get("order.use"),
                        () -> {
                            OrderReading reading = new OrderReading(
                                    grid.choices(),
                                    uids.getValue(),
                                    Optional.of(first.getText().strip())
                                            .filter(typed -> !typed.isEmpty())
                                            .map(typed -> Values.serial(
                                                    new Cell(typed, false),
                                                    subject.rules().maxSerial())));
                            return () -> {
                                layouts().remember(subject.table(), subject.rules(), reading.columns());
                                return reading;
                            };
                        },
                        done);
    }

    private OrderLayouts layouts() {
        return new OrderLayouts(workspace.station().home());
    }
}
