package org.cardwright.profiles.value;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/**
 * Money with a decimal point and commas between thousands, such as {@code $1,200.50}. The clean form is {@code 1200.50}.
 * A decimal comma or a point between thousands is refused: {@code 1.200} could be either of two amounts.
 */
record AmountType(long maxCents) implements ValueType {
    private static final Texts TEXTS = Texts.of(AmountType.class);
    private static final Pattern WITH_CURRENCY =
            Pattern.compile("(?:mxn?\\h?)?(?:\\$\\h*+)?([\\d.,]++)\\h?(?:mxn|m\\.?n\\.?|pesos?)?");
    private static final Pattern PLAIN =
            Pattern.compile("(?:\\d{1,12}|[1-9]\\d{0,2}(?:,\\d{3}){1,3})(?:\\.\\d{1,2})?|\\.\\d{1,2}");
    private static final Pattern SEPARATED = Pattern.compile("\\d[\\d.,]*[.,]\\d+");

    static final AmountType ANY = new AmountType(99_999_999_999_999L);

    @Override
    public String normalize(String typed) {
        return format(parse(typed));
    }

    long parse(String typed) {
        Matcher amount = WITH_CURRENCY.matcher(typed.strip().toLowerCase(Locale.ROOT));
        String text = amount.matches() ? amount.group(1) : "";
        if (!PLAIN.matcher(text).matches()) {
            throw SEPARATED.matcher(text).matches() ? TEXTS.badInput("amount.ambiguous") : ValueTypes.misfit(this);
        }
        long cents = new BigDecimal(text.replace(",", "")).movePointRight(2).longValueExact();
        if (cents > maxCents) {
            throw ValueTypes.misfit(this);
        }
        return cents;
    }

    @Override
    public OptionalLong cents(String clean) {
        return OptionalLong.of(Long.parseLong(clean.replace(".", "")));
    }

    @Override
    public Message expectation() {
        return TEXTS.get("amount", format(maxCents));
    }

    private static String format(long cents) {
        return BigDecimal.valueOf(cents, 2).toPlainString();
    }
}
