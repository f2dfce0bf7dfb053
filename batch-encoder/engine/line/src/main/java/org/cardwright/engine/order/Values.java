package org.cardwright.engine.order;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.Excerpt;
import org.cardwright.profiles.Chip;

/** UIDs and serials as people write them. What a spreadsheet has damaged is refused, never mended. */
public final class Values {
    private static final Texts TEXTS = Texts.of(Values.class);
    private static final int SPREADSHEET_DIGITS = 15;
    private static final Pattern GROUP_SEPARATOR = Pattern.compile("[\\h:\\-\u2010-\u2015]+");
    private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(\\d+)[.,]00?");
    private static final Pattern GROUPED = Pattern.compile("\\d+([.,'\\h]\\d+)+");

    private Values() {}

    /** A typed UID of any chip. */
    public static Uid uid(String typed) {
        return uid(
                new Cell(typed.strip(), false),
                Arrays.stream(Chip.values())
                        .flatMap(chip -> chip.uidLengths().stream())
                        .collect(Collectors.toSet()));
    }

    /** Hex of one of these lengths in bytes, plain or as in {@code 04:a1:…}, {@code 04 A1 …}, {@code 04-A1-…} or {@code 0x04A1…}. */
    public static Uid uid(Cell cell, Set<Integer> lengths) {
        String text = unquoted(cell);
        String digits = isHex(text) ? text : joinGroups(text);
        if (!isHex(digits)) {
            throw TEXTS.badInput("uid.notHex", Excerpt.of(text));
        }
        boolean whole = digits.length() % 2 == 0 && lengths.contains(digits.length() / 2);
        if (!whole && (lengths.contains(digits.length() / 2 + 1) && (digits.length() % 2 == 1 || isDecimal(digits)))) {
            throw TEXTS.badInput("uid.lostZero", text, digits.length(), 2 * (digits.length() / 2 + 1));
        }
        if (cell.number()) {
            throw TEXTS.badInput("uid.number", Excerpt.of(text));
        }
        if (!whole) {
            throw TEXTS.badInput(
                    "uid.length",
                    Excerpt.of(text),
                    digits.length(),
                    lengths.stream().sorted().map(bytes -> 2 * bytes).toList());
        }
        return Uid.fromHex(digits);
    }

    /** A whole decimal number up to {@code max}. */
    public static Serial serial(Cell cell, Serial max) {
        String digits = unquoted(cell);
        if (!isDecimal(digits)) {
            Matcher whole = WHOLE_WITH_DECIMALS.matcher(digits);
            if (!whole.matches()) {
                throw GROUPED.matcher(digits).matches()
                        ? TEXTS.badInput("number.grouped", Excerpt.of(digits))
                        : TEXTS.badInput("number.notWhole", Excerpt.of(digits));
            }
            digits = whole.group(1);
        }
        Serial serial;
        try {
            serial = Serial.parse(digits);
        } catch (NumberFormatException e) {
            throw TEXTS.badInput("number.tooLarge", Excerpt.of(digits), max);
        }
        if (serial.compareTo(max) > 0) {
            throw TEXTS.badInput("number.tooLarge", serial, max);
        }
        if (cell.number() && digits.length() > SPREADSHEET_DIGITS) {
            throw TEXTS.badInput("number.rounded", digits, SPREADSHEET_DIGITS);
        }
        return serial;
    }

    static void requireRange(Serial first, long count, OrderRules rules) {
        if (count < 1 || count > Order.MAX_ROWS) {
            throw TEXTS.badInput("range.count", count, Order.MAX_ROWS);
        }
        Serial last = first.plus(count - 1);
        if (last.compareTo(first) < 0 || last.compareTo(rules.maxSerial()) > 0) {
            throw TEXTS.badInput("range.tooLarge", count, first, rules.maxSerial());
        }
    }

    static void requireUndamaged(Cell cell) {
        if (cell.isScientific()) {
            throw TEXTS.badInput("scientific", Excerpt.of(cell.text()));
        }
    }

    /** Without the apostrophe that people type to keep a number as text. */
    private static String unquoted(Cell cell) {
        if (cell.isEmpty()) {
            throw TEXTS.badInput("empty");
        }
        requireUndamaged(cell);
        return cell.text().startsWith("'") ? cell.text().substring(1) : cell.text();
    }

    private static String joinGroups(String text) {
        StringBuilder digits = new StringBuilder();
        String[] groups = GROUP_SEPARATOR.split(text, -1);
        for (String group : groups) {
            int prefix = group.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0;
            if (groups.length > 1 && group.length() % 2 == 1) {
                throw TEXTS.badInput("uid.notHex", Excerpt.of(text));
            }
            digits.append(group, prefix, group.length());
        }
        return digits.toString();
    }

    private static boolean isHex(String text) {
        return consistsOf(text, HexFormat::isHexDigit);
    }

    private static boolean isDecimal(String text) {
        return consistsOf(text, c -> c >= '0' && c <= '9');
    }

    private static boolean consistsOf(String text, IntPredicate allowed) {
        for (int i = 0; i < text.length(); i++) {
            if (!allowed.test(text.charAt(i))) {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
