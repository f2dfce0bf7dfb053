package org.cardwright.profiles.value;

import java.util.regex.Pattern;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** A fixed count of digits, such as a phone number, typed with or without spaces, hyphens and brackets. */
record DigitsType(int count) implements ValueType {
    private static final Texts TEXTS = Texts.of(DigitsType.class);
    private static final int SPREADSHEET_DIGITS = 15;
    private static final Pattern DECORATION = Pattern.compile("[\\h()-]");

    @Override
    public String normalize(String typed) {
        String digits = DECORATION.matcher(typed).replaceAll("");
        if (digits.length() != count || !digits.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw ValueTypes.misfit(this);
        }
        return digits;
    }

    @Override
    public Message expectation() {
        return TEXTS.get("digits", count);
    }

    /** A spreadsheet keeps 15 digits, and a lost leading zero shows in the count. */
    @Override
    public boolean isIdentifier() {
        return count > SPREADSHEET_DIGITS;
    }
}
