package org.cardwright.profiles.value;

import java.util.Locale;
import java.util.regex.Pattern;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** A code of a fixed count of letters and digits, in upper case. The profile may know some of the codes by name. */
record CodeType(int size, ChoiceType named) implements ValueType {
    private static final Texts TEXTS = Texts.of(CodeType.class);
    private static final Pattern FORM = Pattern.compile("[A-Za-z0-9]+");

    @Override
    public String normalize(String typed) {
        String text = typed.strip();
        String code = named.byFoldedName().getOrDefault(ValueTypes.fold(text), text);
        if (code.length() != size || !FORM.matcher(code).matches()) {
            throw ValueTypes.misfit(this);
        }
        return code.toUpperCase(Locale.ROOT);
    }

    @Override
    public Message expectation() {
        return TEXTS.get("code", size);
    }
}
