package org.cardwright.station.window.desk;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.scene.control.TextField;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.Cell;
import org.cardwright.engine.desk.model.Quantity;
import org.cardwright.engine.order.Values;
import org.cardwright.station.window.kit.Language;

/** Amounts and days as an agent types them. */
final class TypedValues {
    private static final Texts TEXTS = Texts.of(TypedValues.class);
    private static final Pattern MONEY = Pattern.compile("\\$? ?(\\d{1,7})(?:[.,](\\d{1,2}))?");

    private TypedValues() {}

    /** Money is typed in pesos or dollars, with a point or a comma before the cents and nothing between thousands. */
    static long amount(String typed, Quantity.Unit unit) {
        String text = typed.strip();
        if (unit == Quantity.Unit.TRIPS) {
            if (!text.matches("\\d{1,7}")) {
                throw TEXTS.badInput("typed.trips");
            }
            return Long.parseLong(text);
        }
        Matcher money = MONEY.matcher(text);
        if (!money.matches()) {
            throw TEXTS.badInput("typed.money");
        }
        return Long.parseLong(money.group(1) + (Objects.requireNonNullElse(money.group(2), "") + "00").substring(0, 2));
    }

    static Optional<LocalDate> day(String typed) {
        try {
            return Optional.of(typed.strip()).filter(text -> !text.isEmpty()).map(LocalDate::parse);
        } catch (DateTimeParseException e) {
            throw TEXTS.badInput("typed.day");
        }
    }

    static TextField dayField() {
        TextField field = new TextField();
        field.setPromptText(Language.text(TEXTS.get("typed.dayForm")));
        return field;
    }

    static Serial serial(String typed) {
        return Values.serial(new Cell(typed, false), new Serial(-1));
    }

    static Bytes hex(String typed) {
        try {
            return Bytes.fromHex(typed.strip());
        } catch (IllegalArgumentException e) {
            throw TEXTS.badInput("typed.hex");
        }
    }
}
