package org.cardwright.engine.order;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Message;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.Excerpt;

/** How a card maker wrote an order's UIDs. */
public enum UidForm {
    /** Hex, in the order in which the card sends the bytes. */
    HEX,
    REVERSED,
    DECIMAL,
    DECIMAL_REVERSED;

    private static final Texts TEXTS = Texts.of(UidForm.class);
    private static final int DOUBLE_SIZE = 7;
    private static final int SPREADSHEET_DIGITS = 15;

    /** The first byte of a 7-byte UID is its chip's maker (ISO/IEC 7816-6): NXP and Infineon. */
    private static final Set<Integer> MAKERS = Set.of(0x04, 0x05);

    private static final Pattern DECIMAL_DIGITS = Pattern.compile("'?(\\d{1,20})");

    public static UidForm named(String id) {
        return Arrays.stream(values())
                .filter(form -> form.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> TEXTS.badInput(
                        "form.unknown",
                        Excerpt.of(id),
                        Arrays.stream(values()).map(UidForm::id).toList()));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Message title() {
        return TEXTS.get("form." + id());
    }

    Uid read(Cell cell, Set<Integer> lengths) {
        Uid uid = this == HEX || this == REVERSED ? Values.uid(cell, lengths) : decimal(cell, lengths);
        return this == REVERSED || this == DECIMAL_REVERSED ? uid.reversed() : uid;
    }

    /** The form with the bytes in the other order. */
    UidForm turned() {
        return switch (this) {
            case HEX -> REVERSED;
            case REVERSED -> HEX;
            case DECIMAL -> DECIMAL_REVERSED;
            case DECIMAL_REVERSED -> DECIMAL;
        };
    }

    /** Whether a 7-byte UID ends with its maker's byte, and does not start with one. */
    public static boolean looksReversed(Uid uid) {
        return !startsWithMaker(uid) && startsWithMaker(uid.reversed());
    }

    static boolean startsWithMaker(Uid uid) {
        return uid.length() == DOUBLE_SIZE && MAKERS.contains((int) uid.bytes()[0]);
    }

    /** The decimal form in which this cell is a likely UID, if there is one. */
    static Optional<UidForm> decimalFormOf(Cell cell, Set<Integer> lengths) {
        return fromDecimal(cell, lengths).flatMap(uid -> {
            if (uid.length() != DOUBLE_SIZE) {
                return cell.text().length() > 2 * uid.length() ? Optional.of(DECIMAL) : Optional.empty();
            }
            if (startsWithMaker(uid)) {
                return Optional.of(DECIMAL);
            }
            return startsWithMaker(uid.reversed()) && cell.text().length() > 2 * DOUBLE_SIZE
                    ? Optional.of(DECIMAL_REVERSED)
                    : Optional.empty();
        });
    }

    /** In the shortest of the lengths that holds the number. */
    static Optional<Uid> fromDecimal(Cell cell, Set<Integer> lengths) {
        Matcher digits = DECIMAL_DIGITS.matcher(cell.withoutZeroDecimals());
        if (!digits.matches()) {
            return Optional.empty();
        }
        BigInteger number = new BigInteger(digits.group(1));
        return lengths.stream()
                .filter(length -> length <= Long.BYTES && number.bitLength() <= Byte.SIZE * length)
                .min(Comparator.naturalOrder())
                .map(length -> new Serial(number.longValue()).asUid(length));
    }

    private static Uid decimal(Cell cell, Set<Integer> lengths) {
        Values.requireUndamaged(cell);
        if (cell.number() && cell.text().length() > SPREADSHEET_DIGITS) {
            throw TEXTS.badInput("number.rounded", Excerpt.of(cell.text()), SPREADSHEET_DIGITS);
        }
        return fromDecimal(cell, lengths).orElseThrow(() -> TEXTS.badInput("uid.notDecimal", Excerpt.of(cell.text())));
    }
}
