package org.cardwright.ceremony.keyblock;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Texts;

/** A key block as other parties send it: after an {@code R}, in lower case, or with spaces. */
final class BlockText {
    private static final Texts TEXTS = Texts.of(BlockText.class);
    private static final Pattern PREFIXED = Pattern.compile("(?i)R *([A-D] *\\d.*)");
    private static final Pattern THALES = Pattern.compile("(?i)S?[01]\\d{4}[0-9A-Z]{2}[A-Z].*");

    /** A DER sequence of more than 255 bytes, as it is, in hex, in Base64 or in PEM. */
    private static final Pattern DER =
            Pattern.compile("(?s)(0[^ -~]|3082\\p{XDigit}{4}|MI[A-Za-z0-9+/]{30}|-----BEGIN).*");

    private BlockText() {}

    /** Names the formats that are mistaken for TR-31. */
    static void requireNotAnotherFormat(String text) {
        String compact = text.strip().replace(" ", "");
        if (DER.matcher(compact).matches()) {
            throw TEXTS.badInput("block.tr34");
        }
        if (THALES.matcher(compact).matches()) {
            throw TEXTS.badInput("block.thales");
        }
    }

    /** A block in lower case has lost the case of its header too, which is upper but for rare optional fields. */
    static String withoutPrefix(String text) {
        Matcher prefixed = PREFIXED.matcher(text);
        String block = prefixed.matches() ? prefixed.group(1) : text;
        return block.isEmpty() || !Character.isLowerCase(block.charAt(0)) ? block : block.toUpperCase(Locale.ROOT);
    }

    /** The MAC covers the header as it is written, and an optional field may have spaces and lower case of its own. */
    static String withPlainBody(String block, int headerLength) {
        return block.substring(0, headerLength)
                + block.substring(headerLength).replace(" ", "").toUpperCase(Locale.ROOT);
    }
}
