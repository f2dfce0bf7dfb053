package org.cardwright.documents.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a workbook's cell means, given its number format. */
final class XlsxCells {
    private static final MathContext SPREADSHEET_DIGITS = new MathContext(15);
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final int LAST_DAY = 2_958_465;

    // Built-in number formats, ECMA-376 part 1, 18.8.30.
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22);
    private static final Set<Integer> SCIENTIFIC_FORMATS = Set.of(11, 48);

    private enum Shown {
        PLAIN,
        DATE,
        SCIENTIFIC
    }

    private final Map<Integer, Shown> formats = new HashMap<>();

    Cell read(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            // A formula that was never calculated must not pass for an empty cell.
            return cell == null || cell.getFormula() == null ? Cell.EMPTY : Cell.ofText("=" + cell.getFormula());
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Cell.ofText(cell.getText());
        }
        Shown shown = formats.computeIfAbsent(
                Objects.requireNonNullElse(cell.getDataFormatId(), 0), id -> shown(id, cell.getDataFormatString()));
        if (shown == Shown.DATE
                && number.doubleValue() >= 1
                && number.doubleValue() <= LAST_DAY
                && cell.getFormula() == null) {
            return date(cell.asDate());
        }
        return number(number, shown == Shown.SCIENTIFIC);
    }

    static Cell number(BigDecimal number, boolean shownScientific) {
        if (shownScientific || Math.abs(number.scale()) > 30) {
            return new Cell(String.format(Locale.ROOT, "%.2E", number.doubleValue()), true);
        }
        return new Cell(
                (number.scale() > 0 ? number.round(SPREADSHEET_DIGITS).stripTrailingZeros() : number).toPlainString(),
                true);
    }

    static Cell date(LocalDateTime time) {
        return Cell.ofText(
                time.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? time.toLocalDate().toString()
                        : time.toString());
    }

    static boolean isScientific(int id, @Nullable String format) {
        return shown(id, format) == Shown.SCIENTIFIC;
    }

    private static Shown shown(int id, @Nullable String format) {
        String codes = format == null
                ? ""
                : FORMAT_LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
        if (DATE_FORMATS.contains(id) || codes.contains("yy") || (codes.contains("d") && codes.contains("m"))) {
            return Shown.DATE;
        }
        return SCIENTIFIC_FORMATS.contains(id) || codes.contains("e+") ? Shown.SCIENTIFIC : Shown.PLAIN;
    }
}
