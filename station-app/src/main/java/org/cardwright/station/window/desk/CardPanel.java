package org.cardwright.station.window.desk;

import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Summary;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;

/** One card at a glance: whose it is, its state, balance, products and last events, and a button for each allowed action. */
final class CardPanel {
    private static final Texts TEXTS = Texts.of(CardPanel.class);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm");

    private CardPanel() {}

    static Node of(DeskView view, Consumer<Action> chosen) {
        FlowPane buttons = new FlowPane(8, 8);
        for (Action action : view.actions()) {
            Runnable ask = () -> chosen.accept(action);
            buttons.getChildren()
                    .add(
                            action == Action.LOAD || action == Action.ISSUE
                                    ? Ui.primary(action.title(), null, ask)
                                    : action == Action.DEACTIVATE
                                            ? Ui.danger(action.title(), null, ask)
                                            : Ui.button(action.title(), null, ask));
        }
        return Ui.column(
                Ui.box(head(view), buttons), Ui.grow(Ui.sideBySide(products(view.card()), events(view.card()))));
    }

    static Object category(String category) {
        if (category.matches("\\d+")) {
            return TEXTS.get("category.code", category);
        }
        return Set.of("general", "personalized", "staff", "student", "senior", "disabled", "blind")
                        .contains(category)
                ? TEXTS.get("category." + category)
                : category;
    }

    private static Node head(DeskView view) {
        Summary card = view.card();
        Holder holder = card.holder();
        Tone tone =
                switch (card.state()) {
                    case ACTIVE -> Tone.GOOD;
                    case INITIALIZED -> Tone.INFO;
                    case BLOCKED -> Tone.WARNING;
                    case DEACTIVATED -> Tone.BAD;
                };
        HBox title = Ui.row(
                Ui.styled(
                        new Label(Language.text(holder.name().isEmpty() ? TEXTS.get("anonymous") : holder.name())),
                        "page-title"),
                Ui.badge(tone, card.state().title()));
        String about = joined(Stream.of(
                category(holder.category()),
                holder.until().map(day -> TEXTS.get("until", day)),
                holder.document(),
                holder.phone()));
        String numbers = joined(Stream.of(
                view.profile(),
                view.uid(),
                card.serial().map(serial -> TEXTS.get("serial.is", serial)),
                card.until().map(day -> TEXTS.get("card.until", day))));
        HBox head = Ui.row(Ui.grow(new VBox(2, title, Ui.label(about), Ui.muted(numbers))));
        card.balance()
                .ifPresent(balance -> head.getChildren()
                        .add(Ui.figure(new Label(Language.text(balance.text())), TEXTS.get("balance"))));
        return head;
    }

    private static String joined(Stream<Object> parts) {
        return parts.flatMap(part -> part instanceof Optional<?> optional ? optional.stream() : Stream.of(part))
                .map(Language::text)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("  ·  "));
    }

    private static DataTable<Product> products(Summary card) {
        DataTable<Product> table = new DataTable<Product>(TEXTS.get("products.none"))
                .column(TEXTS.get("product"), 120, Product::title)
                .column(
                        TEXTS.get("status"),
                        130,
                        product -> Ui.badge(
                                product.status() == Product.Status.ACTIVE ? Tone.GOOD : Tone.WARNING,
                                product.status().title()))
                .column(TEXTS.get("value"), 110, product -> product.balance().text())
                .column(TEXTS.get("lastDay"), 110, product -> product.until().orElse(null));
        table.getItems()
                .setAll(card.products().stream().filter(Product::isOnCard).toList());
        table.setPrefHeight(0);
        return table;
    }

    private static DataTable<Summary.Event> events(Summary card) {
        DataTable<Summary.Event> table = new DataTable<Summary.Event>(TEXTS.get("events.none"))
                .column(
                        TEXTS.get("time"),
                        140,
                        event -> event.time().map(TIME::format).orElse(""))
                .column(TEXTS.get("event"), 190, Summary.Event::what)
                .column(TEXTS.get("product"), 90, Summary.Event::product)
                .column(TEXTS.get("amount"), 90, event -> event.amount().text());
        table.getItems().setAll(card.events());
        table.setPrefHeight(0);
        return table;
    }
}
