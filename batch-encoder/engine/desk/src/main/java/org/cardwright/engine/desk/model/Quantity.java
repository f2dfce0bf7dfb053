package org.cardwright.engine.desk.model;

import java.math.BigDecimal;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** An amount of money or of trips. */
public record Quantity(long amount, Unit unit) {
    /** What a product counts. */
    public enum Unit {
        CENTS,
        TRIPS,
        /** A product that holds no value. */
        NONE
    }

    public static Quantity cents(long amount) {
        return new Quantity(amount, Unit.CENTS);
    }

    public Quantity with(long other) {
        return new Quantity(other, unit);
    }

    /** All the schemes' currencies are written with the dollar sign. */
    public Message text() {
        return switch (unit) {
            case CENTS ->
                Message.verbatim((amount < 0 ? "-$" : "$")
                        + BigDecimal.valueOf(amount, 2).abs().toPlainString());
            case TRIPS -> Texts.of(Quantity.class).get("trips", amount);
            case NONE -> Message.verbatim("");
        };
    }
}
