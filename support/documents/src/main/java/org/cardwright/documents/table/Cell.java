package org.cardwright.documents.table;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A value, trimmed and in composed Unicode. A workbook's dates come as ISO text and its numbers as plain decimals.
 *
 * @param number true if a workbook held it as a number, which has no leading zeros and at most 15 true digits
 */
public record Cell(String text, boolean number) {
    static final Cell EMPTY = new Cell("", false);

    private static final Pattern SCIENTIFIC = Pattern.compile("\\d+([.,]\\d+[eE][+-]?|[eE]\\+)\\d+");

    private static final Pattern ZERO_DECIMALS = Pattern.compile("(\\d+)[.,]00?");
    private static final Pattern FIGURE = Pattern.compile("['+-]?(0[xX])?(?=.*\\d)[\\p{XDigit}][\\p{XDigit}.,:/+ -]*");
    private static final Pattern SHORT_NAME = Pattern.compile("\\p{Alpha}{1,2} ?\\d");

    static Cell ofText(String raw) {
        int start = 0;
        int end = raw.length();
        while (start < end && isBlank(raw.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(raw.charAt(end - 1))) {
            end--;
        }
        return start == end ? EMPTY : new Cell(composed(raw.substring(start, end)), false);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** True for a value such as {@code 4.51E+12}, whose last digits a spreadsheet has thrown away. */
    public boolean isScientific() {
        return (text.indexOf('+') > 0 || text.indexOf('.') > 0 || text.indexOf(',') > 0)
                && SCIENTIFIC.matcher(text).matches();
    }

    /** The text, with {@code 500.0} as {@code 500}. Three decimals are left, since they may be thousands. */
    public String withoutZeroDecimals() {
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
            return text;
        }
        Matcher whole = ZERO_DECIMALS.matcher(text);
        return whole.matches() ? whole.group(1) : text;
    }

    /** A number, a date or a UID. */
    boolean isFigure() {
        return text.length() < 64
                && FIGURE.matcher(text).matches()
                && !SHORT_NAME.matcher(text).matches();
    }

    private static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7F) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** Includes no-break and zero-width spaces, a stray byte-order mark and DOS's end-of-file mark. */
    private static boolean isBlank(char c) {
        return c <= ' ' || (c > 0x7F && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
