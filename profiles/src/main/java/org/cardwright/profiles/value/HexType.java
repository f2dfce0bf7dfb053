package org.cardwright.profiles.value;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Whole bytes of hex. The clean form is upper case, without separators. */
record HexType(int minBytes, int maxBytes) implements ValueType {
    private static final Texts TEXTS = Texts.of(HexType.class);
    private static final Pattern DECORATION = Pattern.compile("^0[xX]|[ :-]");

    @Override
    public String normalize(String typed) {
        String digits = DECORATION.matcher(typed.strip()).replaceAll("");
        if (digits.length() % 2 != 0
                || digits.length() < 2 * minBytes
                || digits.length() > 2 * maxBytes
                || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw ValueTypes.misfit(this);
        }
        return digits.toUpperCase(Locale.ROOT);
    }

    @Override
    public Message expectation() {
        return maxBytes == 1
                ? TEXTS.get("hex.one")
                : TEXTS.get("hex", minBytes == maxBytes ? maxBytes : minBytes + "-" + maxBytes);
    }

    @Override
    public boolean isIdentifier() {
        return true;
    }
}
