package org.cardwright.profiles.value;

import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** A whole number, decimal or with {@code 0x}. Its clean form is decimal. */
record IntegerType(long min, long max) implements ValueType {
    private static final Texts TEXTS = Texts.of(IntegerType.class);

    @Override
    public String normalize(String typed) {
        String text = typed.strip();
        try {
            long number = text.regionMatches(true, 0, "0x", 0, 2)
                    ? Long.parseLong(text.substring(2), 16)
                    : Long.parseLong(text);
            if (number < min || number > max) {
                throw ValueTypes.misfit(this);
            }
            return Long.toString(number);
        } catch (NumberFormatException e) {
            throw ValueTypes.misfit(this);
        }
    }

    @Override
    public Message expectation() {
        return TEXTS.get("integer", min, max);
    }
}
