package org.cardwright.profiles.value;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/**
 * A calendar date. The clean form is {@code 2027-04-03}.
 *
 * @param dayFirst whether the scheme's people write {@code 03/04/2027} for the third of April. Where the profile does
 *     not say so, such a date is refused as ambiguous.
 */
record DateType(boolean dayFirst) implements ValueType {
    private static final Texts TEXTS = Texts.of(DateType.class);
    private static final String NO_DATE = "00000000";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})(?:[t ]00:00(?::00)?)?");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20|21)\\d\\d)(0[1-9]|1[0-2])(\\d\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})(?:[-/. ]| de )(\\d{1,2}|[a-z]{3,10})\\.?(?:[-/. ]| del? )(\\d{4}|\\d\\d)");
    private static final List<String> MONTHS = List.of(
            "enero janeiro january",
            "febrero fevereiro february",
            "marzo marco march",
            "abril april",
            "mayo maio may",
            "junio junho june",
            "julio julho july",
            "agosto august",
            "septiembre setiembre setembro september",
            "octubre outubro october",
            "noviembre novembro november",
            "diciembre dezembro december");

    @Override
    public String normalize(String typed) {
        String text = ValueTypes.fold(typed.strip());
        if (text.equals(NO_DATE)) {
            return "";
        }
        Matcher form = YEAR_FIRST.matcher(text);
        if (form.matches() || form.usePattern(COMPACT).matches()) {
            return date(number(form, 1), number(form, 2), number(form, 3));
        }
        if (!form.usePattern(YEAR_LAST).matches()) {
            throw ValueTypes.misfit(this);
        }
        if (form.group(3).length() == 2) {
            throw TEXTS.badInput("date.shortYear");
        }
        int day = number(form, 1);
        if (!Character.isDigit(form.group(2).charAt(0))) {
            return date(number(form, 3), monthNamed(form.group(2)), day);
        }
        int month = number(form, 2);
        if (!dayFirst && day <= MONTHS.size() && day != month) {
            throw TEXTS.badInput("date.ambiguous");
        }
        return date(number(form, 3), month, day);
    }

    @Override
    public Message expectation() {
        return dayFirst ? TEXTS.get("date.dayFirst") : TEXTS.get("date");
    }

    private int monthNamed(String name) {
        for (int i = 0; i < MONTHS.size(); i++) {
            if ((" " + MONTHS.get(i)).contains(" " + name)) {
                return i + 1;
            }
        }
        throw ValueTypes.misfit(this);
    }

    private String date(int year, int month, int day) {
        try {
            return LocalDate.of(year, month, day).toString();
        } catch (DateTimeException e) {
            throw TEXTS.badInput("date.impossible", expectation());
        }
    }

    private static int number(Matcher form, int group) {
        return Integer.parseInt(form.group(group));
    }
}
