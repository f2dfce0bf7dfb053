package org.cardwright.profiles;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;
import org.cardwright.profiles.value.ValueType;

/**
 * A column of the order file besides {@code uid} and {@code serial}.
 *
 * @param aliases other headers that mean this column
 * @param defaultValue what an empty cell or an absent column means; empty text for "no value"
 * @param example what demonstrations and previews put in a required column
 * @param personal holder data, which may go to the card but never into the journal or a log
 * @param authorizer who sends it with the grant; the station's order then has no such column
 * @param fieldChecks each refuses a clean value that one of the card's fields cannot hold
 */
public record Column(
        String name,
        List<String> aliases,
        ValueType type,
        Message description,
        Optional<String> defaultValue,
        Optional<String> example,
        boolean personal,
        Optional<Authorizer> authorizer,
        List<Consumer<String>> fieldChecks) {
    private static final Texts TEXTS = Texts.of(Column.class);

    public boolean required() {
        return defaultValue.isEmpty();
    }

    /**
     * The clean form of a cell; the default for a blank one.
     *
     * @throws Refusal saying why it does not fit, without repeating the cell
     */
    public String normalize(String cell) {
        if (cell.isBlank()) {
            return defaultValue.orElseThrow(() -> TEXTS.badInput("column.empty", type.expectation()));
        }
        String clean = type.normalize(cell);
        for (Consumer<String> check : fieldChecks) {
            check.accept(clean);
        }
        return clean.isEmpty() ? normalize(clean) : clean;
    }

    /** This column's clean value for a card. */
    public String valueFor(CardData card) {
        String value = card.columns().getOrDefault(name, "");
        return value.isEmpty() ? defaultValue.orElseThrow(() -> TEXTS.badInput("column.absent", name)) : value;
    }

    Column checkedBy(List<Consumer<String>> checks) {
        return new Column(
                name, aliases, type, description, defaultValue, example, personal, authorizer, List.copyOf(checks));
    }
}
