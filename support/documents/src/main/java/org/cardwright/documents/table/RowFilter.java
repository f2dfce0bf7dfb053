package org.cardwright.documents.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardwright.common.Message;
import org.cardwright.common.Texts;

/** Keeps totals and repeated headers out of a table's rows. It skips those that are certain, and refuses the rest. */
final class RowFilter {
    private static final Texts TEXTS = Texts.of(RowFilter.class);
    private static final int MAX_NOTICES = 5;
    private static final int MAX_LABEL = 60;
    private static final int MAX_DIGITS = 18;
    private static final Pattern TOTAL =
            Pattern.compile("(?iu)\\W*((sub|grand?)\\W?)?tota(l|ls|les|is)\\b.*|.*\\b(sub)?total\\W*"
                    + "|(sum|suma|soma|count|conteo|recuento|contagem)\\W*");
    private static final Pattern BARE_TOTAL =
            Pattern.compile("(sub|grand?)?tota(l|ls|les|is)(de|of)?(general|geral|cards|tarjetas|cartoes)?\\d*");
    private static final Pattern UID =
            Pattern.compile("(?i)'?(0x)?(?=0|.*[a-f])\\p{XDigit}{2}([ :-]?\\p{XDigit}{2}){3,9}");

    private final Header header;
    private final int[] used;
    private final long[] sums;
    private final long[] sumsAtLastTotal;
    private final Set<String> titles = new HashSet<>();
    private final Set<Integer> columnsThatSayTotal = new HashSet<>();
    private final List<Message> notices = new ArrayList<>();
    private long rows;
    private long rowsAtLastTotal;
    private int skipped;

    RowFilter(Header header) {
        this.header = header;
        used = header.rowNumber() == 0 ? IntStream.range(0, header.width()).toArray() : header.usedColumns();
        sums = new long[used.length];
        sumsAtLastTotal = new long[used.length];
        Arrays.stream(header.usedColumns()).forEach(column -> titles.add(header.plainTitle(column)));
    }

    boolean isData(Row row) {
        if (row.number() <= header.rowNumber()) {
            if (row.number() < header.rowNumber()
                    && used.length > 0
                    && Arrays.stream(used).allMatch(column -> row.cell(column).isFigure())
                    && (used.length > 1 || number(row.cell(used[0])) >= 0 || hasUid(row))) {
                throw TEXTS.badInput("row.aboveHeader", row.number(), header.rowNumber());
            }
            return false;
        }
        if (isRepeatedHeader(row)) {
            return skip("row.header", row);
        }
        if (isTotal(row)) {
            rowsAtLastTotal = rows;
            System.arraycopy(sums, 0, sumsAtLastTotal, 0, sums.length);
            return skip("row.total", row);
        }
        boolean counted = header.rowNumber() > 0 || rows > 0 || !row.isWordsOnly();
        rows += counted ? 1 : 0;
        for (int i = 0; i < used.length; i++) {
            sums[i] += Math.max(0, number(row.cell(used[i])));
        }
        return true;
    }

    List<Message> notices() {
        return skipped <= MAX_NOTICES
                ? notices
                : Stream.concat(notices.stream(), Stream.of(TEXTS.get("row.more", skipped - MAX_NOTICES)))
                        .toList();
    }

    private boolean skip(String reason, Row row) {
        if (++skipped <= MAX_NOTICES) {
            notices.add(TEXTS.get(reason, row.number()));
        }
        return false;
    }

    /** Where two files were joined, the second may have its columns in another order. */
    private boolean isRepeatedHeader(Row row) {
        for (int column : used) {
            if (startsWithDigit(row.cell(column))) {
                return false;
            }
        }
        if (Arrays.stream(used)
                        .noneMatch(column ->
                                titles.contains(Heading.fold(row.cell(column).text())))
                || !row.isWordsOnly()) {
            return false;
        }
        if (Arrays.stream(used)
                .allMatch(column -> Heading.fold(row.cell(column).text()).equals(header.plainTitle(column)))) {
            return true;
        }
        throw TEXTS.badInput("row.otherHeader", row.number(), header.rowNumber());
    }

    private boolean isTotal(Row row) {
        int label = totalLabel(row);
        if (label < 0) {
            return false;
        }
        if (rows == 0
                && !BARE_TOTAL.matcher(Heading.fold(row.cell(label).text())).matches()) {
            // Nothing is above it to add up, so this is a value, such as a company's name.
            columnsThatSayTotal.add(label);
            return false;
        }
        if (IntStream.range(0, used.length).allMatch(i -> used[i] == label || addsUp(i, row.cell(used[i])))) {
            return true;
        }
        if (hasUid(row) || (header.isChosen(label) && header.field(label).isPresent())) {
            return false;
        }
        throw TEXTS.badInput("row.doubtfulTotal", row.number(), header.label(label), rows);
    }

    private int totalLabel(Row row) {
        for (int column = 0; column < row.cells().size(); column++) {
            String text = row.cell(column).text();
            if (text.length() <= MAX_LABEL
                    && mayBeLabel(text)
                    && TOTAL.matcher(text).matches()
                    && !columnsThatSayTotal.contains(column)) {
                return column;
            }
        }
        return -1;
    }

    private boolean addsUp(int index, Cell cell) {
        long number = number(cell);
        return cell.isEmpty()
                || number == rows
                || number == rows - rowsAtLastTotal
                || number == sums[index]
                || number == sums[index] - sumsAtLastTotal[index];
    }

    private boolean hasUid(Row row) {
        return Arrays.stream(used)
                .anyMatch(column -> UID.matcher(row.cell(column).text()).matches());
    }

    /** Spares the pattern for most cells: each of its words has one of these letters. */
    private static boolean mayBeLabel(String text) {
        return text.indexOf('t') >= 0 || text.indexOf('T') >= 0 || text.indexOf('m') >= 0 || text.indexOf('M') >= 0;
    }

    private static boolean startsWithDigit(Cell cell) {
        return !cell.isEmpty() && Character.isDigit(cell.text().charAt(0));
    }

    /** Negative unless the cell is a whole number. */
    private static long number(Cell cell) {
        String digits = cell.withoutZeroDecimals();
        long number = digits.isEmpty() || digits.length() > MAX_DIGITS ? -1 : 0;
        for (int i = 0; number >= 0 && i < digits.length(); i++) {
            char digit = digits.charAt(i);
            number = digit >= '0' && digit <= '9' ? 10 * number + digit - '0' : -1;
        }
        return number;
    }
}
