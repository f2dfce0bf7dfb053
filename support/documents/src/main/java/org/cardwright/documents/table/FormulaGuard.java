package org.cardwright.documents.table;

import java.util.regex.Pattern;

/** The apostrophe that keeps a spreadsheet from taking a CSV value for a formula. */
final class FormulaGuard {
    private static final String FORMULA_STARTS = "=+-@\t\r";
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

    private FormulaGuard() {}

    static String add(String value) {
        return startsFormula(value) && !NEGATIVE_NUMBER.matcher(value).matches() ? "'" + value : value;
    }

    /** Also unwraps {@code ="0412"}, with which other programs keep a value as text. */
    static String remove(String value) {
        if (value.length() > 2 && value.startsWith("=\"") && value.indexOf('"', 2) == value.length() - 1) {
            return value.substring(2, value.length() - 1);
        }
        return value.startsWith("'") && startsFormula(value) ? value.substring(1) : value;
    }

    private static boolean startsFormula(String value) {
        int at = 0;
        while (at < value.length() && (value.charAt(at) == '\'' || value.charAt(at) == ' ')) {
            at++;
        }
        return at < value.length() && FORMULA_STARTS.indexOf(value.charAt(at)) >= 0;
    }
}
