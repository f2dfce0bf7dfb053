package org.cardwright.engine.desk.model;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.cardwright.common.Bytes;
import org.cardwright.common.Serial;

/** The values that an agent gave for some fields. Both front ends turn them into a request here, by the same rules. */
public final class ActionInput {
    private final Map<ActionField, Object> values = new EnumMap<>(ActionField.class);

    /** {@code given} answers with a value of the field's {@link ActionField#type}, or empty if there is none. */
    public ActionInput(List<ActionField> fields, Function<ActionField, Optional<?>> given) {
        for (ActionField field : fields) {
            given.apply(field).ifPresent(value -> values.put(field, field.type().cast(value)));
        }
    }

    public Request request(Action action) {
        String category = text(ActionField.CATEGORY).toLowerCase(Locale.ROOT);
        Holder holder = new Holder(
                text(ActionField.NAME),
                text(ActionField.DOCUMENT),
                text(ActionField.PHONE),
                value(ActionField.BIRTH, LocalDate.class),
                category,
                // A category that comes with a product ends with it.
                value(ActionField.CATEGORY_LAST_DAY, LocalDate.class)
                        .or(() -> category.isEmpty() ? Optional.empty() : lastDay()),
                value(ActionField.STAFF_DATA, Bytes.class).orElse(Bytes.EMPTY));
        long amount = value(ActionField.AMOUNT, Long.class)
                .or(() -> value(ActionField.EXTRA_LOAD, Long.class))
                .orElse(0L);
        return new Request(
                action,
                text(ActionField.PRODUCT),
                amount,
                lastDay(),
                holder,
                false,
                value(ActionField.REASON, RefundReason.class));
    }

    public Optional<LocalDate> lastDay() {
        return value(ActionField.LAST_DAY, LocalDate.class);
    }

    public String oldCard() {
        return text(ActionField.OLD_CARD);
    }

    public OptionalLong confirmedBalance() {
        return value(ActionField.CONFIRMED_BALANCE, Long.class)
                .map(OptionalLong::of)
                .orElse(OptionalLong.empty());
    }

    public Optional<Serial> tokenSerial() {
        return value(ActionField.TOKEN_SERIAL, Serial.class);
    }

    private String text(ActionField field) {
        return value(field, String.class).orElse("").strip();
    }

    private <T> Optional<T> value(ActionField field, Class<T> type) {
        return Optional.ofNullable(values.get(field)).map(type::cast);
    }
}
