package org.cardwright.station.window.desk;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.engine.desk.DeskView;
import org.cardwright.engine.desk.model.Action;
import org.cardwright.engine.desk.model.ActionField;
import org.cardwright.engine.desk.model.ActionInput;
import org.cardwright.engine.desk.model.Holder;
import org.cardwright.engine.desk.model.Product;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.desk.model.RefundReason;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Ui;

/** The controls of a dialog, made from the fields that its action declares. */
final class ActionForm {
    private static final Texts TEXTS = Texts.of(ActionForm.class);

    private final List<ActionField> fields;
    private final Holder present;
    private final Form form = new Form();
    private final ComboBox<Optional<Product>> product;
    private final ComboBox<String> category;
    private final ComboBox<RefundReason> reason = Ui.choice(List.of(RefundReason.values()), RefundReason::title);
    private final Map<ActionField, TextField> texts = new EnumMap<>(ActionField.class);

    private ActionForm(
            List<ActionField> fields, Holder present, List<Optional<Product>> products, List<String> categories) {
        this.fields = fields;
        this.present = present;
        product = Ui.choice(products, choice -> choice.map(Product::title).orElse(TEXTS.get("product.main")));
        category = Ui.choice(
                Stream.concat(Stream.of(present.category()), categories.stream())
                        .distinct()
                        .toList(),
                CardPanel::category);
        fields.forEach(this::add);
    }

    /** Leaves out the parts of a holder that this card does not keep. */
    static ActionForm of(DeskView view, Action action) {
        return new ActionForm(
                action.fields().stream()
                        .filter(field -> field.holderPart()
                                .map(view.holderParts()::contains)
                                .orElse(true))
                        .toList(),
                view.card().holder(),
                products(view.card().products(), action),
                view.categories());
    }

    /** For a card that has not been read. */
    static ActionForm of(List<ActionField> fields) {
        return new ActionForm(fields, Holder.NONE, List.of(), List.of());
    }

    Form form() {
        return form;
    }

    /** Of the holder, only what the agent has changed. */
    ActionInput input() {
        return new ActionInput(fields, field -> {
            Optional<?> value = value(field);
            if (value.isEmpty() && field.isRequired()) {
                throw TEXTS.badInput("typed.missing", label(field));
            }
            return value;
        });
    }

    /** An action on the whole card names a product only for its load, which by default goes to the main one. */
    private static List<Optional<Product>> products(List<Product> all, Action action) {
        List<Optional<Product>> allowing = all.stream()
                .filter(candidate -> candidate.actions().contains(action))
                .map(Optional::of)
                .toList();
        return !allowing.isEmpty() || all.size() < 2
                ? allowing
                : Stream.concat(
                                Stream.of(Optional.<Product>empty()),
                                all.stream().map(Optional::of))
                        .toList();
    }

    private void add(ActionField field) {
        switch (field) {
            case CATEGORY -> form.field(label(field), category);
            case REASON -> form.field(label(field), reason);
            case PRODUCT -> {
                if (!product.getItems().isEmpty()) {
                    form.field(label(field), product);
                }
            }
            case AMOUNT, EXTRA_LOAD -> {
                if (unit() != Quantity.Unit.NONE) {
                    addAmount(field);
                }
            }
            default -> addText(field);
        }
        hint(field).ifPresent(form::hint);
    }

    private void addAmount(ActionField field) {
        TextField amount = addText(field);
        Runnable prompt = () -> amount.setPromptText(
                unit() == Quantity.Unit.TRIPS ? Language.text(TEXTS.get("amount.trips")) : "$0.00");
        product.valueProperty().addListener((property, old, chosen) -> prompt.run());
        prompt.run();
    }

    private TextField addText(ActionField field) {
        TextField control = field.type() == LocalDate.class ? TypedValues.dayField() : new TextField();
        control.setText(onCard(field));
        texts.put(field, control);
        form.field(label(field), control);
        return control;
    }

    private Optional<?> value(ActionField field) {
        boolean newCategory = !category.getValue().equals(present.category());
        return switch (field) {
            case NAME, DOCUMENT, PHONE, OLD_CARD -> changed(field);
            case BIRTH, LAST_DAY -> changed(field).flatMap(TypedValues::day);
            case CATEGORY -> newCategory ? Optional.of(category.getValue()) : Optional.empty();
            case CATEGORY_LAST_DAY -> (newCategory ? typed(field) : changed(field)).flatMap(TypedValues::day);
            case STAFF_DATA -> changed(field).map(TypedValues::hex);
            case PRODUCT -> chosenProduct().map(Product::name);
            case AMOUNT, EXTRA_LOAD -> typed(field).map(text -> TypedValues.amount(text, unit()));
            case CONFIRMED_BALANCE -> typed(field).map(text -> TypedValues.amount(text, Quantity.Unit.CENTS));
            case REASON -> Optional.of(reason.getValue());
            case TOKEN_SERIAL -> typed(field).map(TypedValues::serial);
        };
    }

    private static Message label(ActionField field) {
        return switch (field) {
            case NAME -> TEXTS.get("holder.name");
            case DOCUMENT -> TEXTS.get("holder.document");
            case PHONE -> TEXTS.get("holder.phone");
            case BIRTH -> TEXTS.get("holder.birth");
            case CATEGORY -> TEXTS.get("holder.category");
            case CATEGORY_LAST_DAY -> TEXTS.get("holder.until");
            case STAFF_DATA -> TEXTS.get("holder.staffdata");
            case PRODUCT -> TEXTS.get("product");
            case LAST_DAY -> TEXTS.get("lastDay");
            case AMOUNT -> TEXTS.get("amount");
            case EXTRA_LOAD -> TEXTS.get("alsoLoad");
            case OLD_CARD -> TEXTS.get("replace.old");
            case CONFIRMED_BALANCE -> TEXTS.get("replace.balance");
            case REASON -> TEXTS.get("refund.reason");
            case TOKEN_SERIAL -> TEXTS.get("token.serial");
        };
    }

    private static Optional<Message> hint(ActionField field) {
        return switch (field) {
            case LAST_DAY -> Optional.of(TEXTS.get("lastDay.hint"));
            case CONFIRMED_BALANCE -> Optional.of(TEXTS.get("replace.balanceHint"));
            case TOKEN_SERIAL -> Optional.of(TEXTS.get("token.serialHint"));
            default -> Optional.empty();
        };
    }

    private Optional<Product> chosenProduct() {
        return product.getItems().isEmpty() ? Optional.empty() : product.getValue();
    }

    private Quantity.Unit unit() {
        return chosenProduct().map(chosen -> chosen.balance().unit()).orElse(Quantity.Unit.CENTS);
    }

    private Optional<String> typed(ActionField field) {
        return Optional.ofNullable(texts.get(field))
                .map(control -> control.getText().strip())
                .filter(text -> !text.isEmpty());
    }

    private Optional<String> changed(ActionField field) {
        return typed(field).filter(text -> !text.equals(onCard(field)));
    }

    private String onCard(ActionField field) {
        return field.holderPart()
                .map(part -> switch (part) {
                    case NAME -> present.name();
                    case DOCUMENT -> present.document();
                    case PHONE -> present.phone();
                    case BIRTH -> present.birth().map(LocalDate::toString).orElse("");
                    case CATEGORY -> present.category();
                    case UNTIL -> present.until().map(LocalDate::toString).orElse("");
                    case STAFF_DATA -> present.staffData().toString();
                })
                .orElse("");
    }
}
