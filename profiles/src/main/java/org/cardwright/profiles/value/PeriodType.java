package org.cardwright.profiles.value;

import java.time.Period;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** A length of time such as {@code 5 years}, {@code 18 months} or {@code 90 days}. The clean form is ISO 8601's. */
public record PeriodType() implements ValueType {
    private static final Texts TEXTS = Texts.of(PeriodType.class);
    private static final Pattern FORM = Pattern.compile("p?(\\d{1,4}) ?(y|m|d)(?:ears?|onths?|ays?)?");

    @Override
    public String normalize(String typed) {
        Matcher form = FORM.matcher(ValueTypes.fold(typed.strip()));
        if (!form.matches()) {
            throw ValueTypes.misfit(this);
        }
        return "P" + Integer.parseInt(form.group(1)) + form.group(2).toUpperCase(Locale.ROOT);
    }

    public Period parse(String typed) {
        return Period.parse(normalize(typed));
    }

    @Override
    public Message expectation() {
        return TEXTS.get("period");
    }
}
