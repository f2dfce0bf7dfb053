package org.cardwright.station.window.line;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Progress;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.engine.issuing.IssueColumns;
import org.cardwright.engine.line.BatchRequest;
import org.cardwright.engine.line.Batches;
import org.cardwright.engine.order.EarlierBatches;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderLayouts;
import org.cardwright.engine.order.OrderReading;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.engine.order.Values;
import org.cardwright.engine.rehearsal.SampleOrders;
import org.cardwright.engine.station.Station;
import org.cardwright.journal.ledger.Batch;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.Profile;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Where a batch's order comes from: a file, a run of serials, or in a rehearsal a sample. */
final class OrderPanel {
    private static final Texts TEXTS = Texts.of(OrderPanel.class);
    static final int SAMPLE_CARDS = 20;

    /** Makes a batch's request, in the background. */
    interface Source extends Function<Progress, BatchRequest> {}

    private final Workspace workspace;
    private final Station station;
    private final Consumer<Source> chosen;
    private final ComboBox<String> profile = Ui.choice(List.of(), name -> name);
    private final Label about = Ui.styled(Ui.muted(""), "hint");
    private final CheckBox issue = Ui.check(TEXTS.get("order.issue"), false);
    private Optional<Path> file = Optional.empty();
    private OrderReading reading = OrderReading.PLAIN;

    /** {@code dropped} runs when the order in hand no longer fits the profile. */
    OrderPanel(Workspace workspace, Consumer<Source> chosen, Runnable dropped) {
        this.workspace = workspace;
        this.station = workspace.station();
        this.chosen = chosen;
        profile.setMaxWidth(Double.MAX_VALUE);
        issue.selectedProperty().addListener((property, old, now) -> file.ifPresent(this::readAgain));
        profile.valueProperty().addListener((property, old, now) -> {
            describe(now);
            Ui.show(issue, now != null && IssueColumns.offeredFor(now));
            dropped.run();
            file.ifPresent(this::readAgain);
        });
    }

    VBox content() {
        FlowPane others = new FlowPane(8, 8, Ui.button(TEXTS.get("order.range"), Feather.HASH, this::askRange));
        if (station.isRehearsal()) {
            others.getChildren().add(Ui.button(TEXTS.get("order.sample"), Feather.BOX, this::askSample));
        }
        others.getChildren().add(Ui.button(TEXTS.get("order.template"), Feather.DOWNLOAD, this::saveTemplate));
        VBox drop =
                Ui.styled(Ui.column(Ui.button(TEXTS.get("order.choose"), Feather.UPLOAD, this::askFile)), "drop-area");
        drop.getChildren()
                .add(Ui.styled(
                        Ui.muted(
                                workspace.lockDown().folders() == null
                                        ? TEXTS.get("order.drop")
                                        : TEXTS.get("order.kinds")),
                        "hint"));
        drop.getChildren().add(issue);
        return Ui.panel(
                TEXTS.get("order.title"),
                new VBox(4, Ui.named(profile, TEXTS.get("order.profile")), about),
                drop,
                others);
    }

    /** Leaves the choice alone if the same profiles are offered again. Only the chosen one is parsed. */
    void offer(List<String> names, String preferred) {
        if (!names.equals(profile.getItems())) {
            profile.getItems().setAll(names);
            profile.getSelectionModel().select(Math.max(0, names.indexOf(preferred)));
        }
    }

    void read(Path order) {
        reading = OrderReading.PLAIN;
        readAgain(order);
    }

    /** For an order from a file, the button with which its columns are mapped. */
    Optional<Button> columnsButton() {
        return file.map(order -> Ui.button(TEXTS.get("order.columns"), Feather.COLUMNS, () -> askColumns(order)));
    }

    private void readAgain(Path order) {
        file = Optional.of(order);
        boolean issuing = isIssuing();
        OrderReading confirmed = reading;
        choose((wanted, progress) -> {
            OrderRules rules = rules(wanted, issuing);
            ColumnChoices columns = new ColumnsDialog(workspace).remembered(order, rules, progress);
            return Batches.of(station)
                    .readOrder(
                            wanted,
                            order,
                            rules,
                            new OrderReading(columns, confirmed.uids(), confirmed.firstSerial()),
                            progress);
        });
    }

    private void askColumns(Path order) {
        String name = profile.getValue();
        boolean issuing = isIssuing();
        new ColumnsDialog(workspace)
                .ask(order, () -> rules(station.profiles().named(name), issuing), reading, answer -> {
                    reading = answer;
                    readAgain(order);
                });
    }

    private void saveTemplate() {
        String name = profile.getValue();
        boolean issuing = isIssuing();
        workspace
                .files()
                .save(
                        TEXTS.get("order.template"),
                        "order-" + name + ".xlsx",
                        target -> workspace
                                .tasks()
                                .act(
                                        () -> DurableFiles.replace(
                                                target,
                                                out -> OrderLayouts.writeTemplate(
                                                        rules(station.profiles().named(name), issuing), out)),
                                        () -> workspace
                                                .dialogs()
                                                .notice(TEXTS.get("order.templateSaved", target.getFileName()))));
    }

    private boolean isIssuing() {
        return issue.isVisible() && issue.isSelected();
    }

    private OrderRules rules(Profile wanted, boolean issuing) {
        BoundProfile bound = station.profiles().bind(wanted);
        return issuing ? IssueColumns.rules(bound, 0) : OrderRules.of(bound);
    }

    void sample(int cards) {
        file = Optional.empty();
        choose((wanted, progress) -> SampleOrders.of(station, wanted, cards));
    }

    /** Takes up an unfinished batch, from the home's copy of its order. */
    void resume(Batch batch) {
        file = Optional.empty();
        profile.setValue(batch.profile());
        chosen.accept(progress -> Batches.of(station).reload(batch.id(), progress));
    }

    private void describe(@Nullable String name) {
        about.setText("");
        if (name != null) {
            workspace.tasks().run(() -> station.profiles().named(name), found -> {
                if (name.equals(profile.getValue())) {
                    about.setText(found.title() + " · " + found.chip().title());
                }
            });
        }
    }

    private void choose(BiFunction<Profile, Progress, Order> order) {
        String name = profile.getValue();
        if (name != null) {
            chosen.accept(progress -> {
                Profile wanted = station.profiles().named(name);
                return BatchRequest.of(wanted, order.apply(wanted, progress));
            });
        }
    }

    private void askFile() {
        workspace
                .files()
                .open(TEXTS.get("order.choose"), List.of("csv", "xlsx", "xls", "ods", "tsv", "txt"), this::read);
    }

    private void askSample() {
        TextField count = new TextField(Integer.toString(SAMPLE_CARDS));
        workspace
                .dialogs()
                .form(
                        TEXTS.get("order.sample"),
                        new Form().field(TEXTS.get("order.count"), count),
                        TEXTS.get("order.use"),
                        () -> {
                            int cards = Ui.number(count, 1, Order.MAX_ROWS);
                            return () -> cards;
                        },
                        this::sample);
    }

    private void askRange() {
        TextField first = new TextField();
        TextField count = new TextField();
        String name = profile.getValue();
        workspace
                .dialogs()
                .form(
                        TEXTS.get("order.range"),
                        new Form()
                                .field(TEXTS.get("order.first"), first)
                                .field(TEXTS.get("order.count"), count)
                                .hint(TEXTS.get("order.asTheyCome")),
                        TEXTS.get("order.use"),
                        () -> {
                            Cell typed = new Cell(first.getText().strip(), false);
                            int cards = Ui.number(count, 1, Order.MAX_ROWS);
                            return () -> {
                                OrderRules rules = OrderRules.of(station.profiles()
                                        .bind(station.profiles().named(name)));
                                return Order.range(Values.serial(typed, rules.maxSerial()), cards, rules);
                            };
                        },
                        order -> {
                            file = Optional.empty();
                            choose((wanted, progress) -> {
                                EarlierBatches.check(order, wanted.name(), station.ledger(), progress);
                                return order;
                            });
                        });
    }
}
