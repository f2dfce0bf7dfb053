package org.cardwright.station.window.desk;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Holder.Part;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.Request;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Ui;

/** The fields that one action needs for one card. */
final class RequestForm {
    private static final Texts TEXTS = Texts.of(RequestForm.class);
    private static final Set<Action> WITH_HOLDER = Set.of(Action.ISSUE, Action.HOLDER);
    private static final Set<Action> WITH_AMOUNT =
            Set.of(Action.LOAD, Action.ISSUE, Action.DISTRIBUTE, Action.RENEW, Action.REACTIVATE);

    private final Action action;
    private final Holder present;
    private final Form form = new Form();
    private final ComboBox<Product> product;
    private final TextField amount = new TextField();
    private final TextField until = Typed.dayField();
    private final Map<Part, TextField> texts = new EnumMap<>(Part.class);
    private final ComboBox<String> category;

    RequestForm(DeskView view, Action action) {
        this.action = action;
        present = view.card().holder();
        product = Ui.choice(
                view.card().products().stream()
                        .filter(candidate -> candidate.actions().contains(action))
                        .toList(),
                Product::title);
        category = Ui.choice(
                Stream.concat(Stream.of(present.category()), view.categories().stream())
                        .distinct()
                        .toList(),
                CardPanel::category);
        if (WITH_HOLDER.contains(action)) {
            view.holderParts().forEach(this::addHolderField);
        }
        if (action == Action.LOAD) {
            addAmount();
        }
        if (!product.getItems().isEmpty()) {
            form.field(TEXTS.get("product"), product);
        }
        if (action == Action.DISTRIBUTE || action == Action.RENEW) {
            form.field(TEXTS.get("lastDay"), until).hint(TEXTS.get("lastDay.hint"));
        }
        if (action != Action.LOAD && WITH_AMOUNT.contains(action) && unit() != Quantity.Unit.NONE) {
            addAmount();
        }
    }

    Form form() {
        return form;
    }

    /** Of the holder, only what the agent has changed. */
    Request request() {
        Holder holder = new Holder(
                changed(Part.NAME),
                changed(Part.DOCUMENT),
                changed(Part.PHONE),
                Typed.day(changed(Part.BIRTH)),
                category.getValue().equals(present.category()) ? "" : category.getValue(),
                Typed.day(category.getValue().equals(present.category()) ? changed(Part.UNTIL) : typed(Part.UNTIL)),
                Typed.hex(changed(Part.STAFF_DATA)));
        long value = Typed.amount(amount.getText(), unit()).orElse(0);
        if (action == Action.LOAD && value == 0) {
            throw TEXTS.badInput("typed.noAmount");
        }
        return new Request(
                action,
                product.getValue() == null ? "" : product.getValue().name(),
                value,
                Typed.day(until.getText()),
                holder,
                false);
    }

    private Quantity.Unit unit() {
        return product.getValue() == null
                ? Quantity.Unit.CENTS
                : product.getValue().balance().unit();
    }

    private void addAmount() {
        Runnable prompt = () -> amount.setPromptText(
                unit() == Quantity.Unit.TRIPS ? Language.text(TEXTS.get("amount.trips")) : "$0.00");
        product.valueProperty().addListener((property, old, chosen) -> prompt.run());
        prompt.run();
        form.field(action == Action.LOAD ? TEXTS.get("amount") : TEXTS.get("alsoLoad"), amount);
    }

    private void addHolderField(Part part) {
        Message label =
                TEXTS.get("holder." + part.name().toLowerCase(Locale.ROOT).replace("_", ""));
        if (part == Part.CATEGORY) {
            form.field(label, category);
            return;
        }
        TextField field = part == Part.BIRTH || part == Part.UNTIL ? Typed.dayField() : new TextField();
        field.setText(onCard(part));
        texts.put(part, field);
        form.field(label, field);
    }

    private String typed(Part part) {
        return Optional.ofNullable(texts.get(part))
                .map(field -> field.getText().strip())
                .orElse("");
    }

    private String changed(Part part) {
        return typed(part).equals(onCard(part)) ? "" : typed(part);
    }

    private String onCard(Part part) {
        return switch (part) {
            case NAME -> present.name();
            case DOCUMENT -> present.document();
            case PHONE -> present.phone();
            case BIRTH -> present.birth().map(LocalDate::toString).orElse("");
            case CATEGORY -> present.category();
            case UNTIL -> present.until().map(LocalDate::toString).orElse("");
            case STAFF_DATA -> present.staffData().toString();
        };
    }
}
