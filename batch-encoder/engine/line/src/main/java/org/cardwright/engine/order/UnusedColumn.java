package org.cardwright.engine.order;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.Header;

/** A column that an order does not use, and what its first values look like. */
final class UnusedColumn {
    private static final int SAMPLE = 200;
    private static final int SERIAL_DIGITS = 3;
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
    private static final Pattern LONG_FIGURE = Pattern.compile("(?i)(0x)?\\p{XDigit}[\\p{XDigit} :.,+-]{7,}");
    private static final Pattern UID_TITLE = Pattern.compile(".*(uid|csn|chip|rfid|nfc|mifare|fisico).*");
    private static final Pattern SERIAL_TITLE =
            Pattern.compile("(?!.*(type|tipo)).*(seri[ae]|folio|card|tarjeta|cartao|logic|print|impres|numerac).*");
    private static final Pattern NAME_TITLE = Pattern.compile(
            "(first|last|full|given|family|sur)?name|(card)?holder(name)?|(nombres?|nomes?)(completo|(del?|do)?(titular|usuario))?"
                    + "|apellido.*|sobrenome|titular|portador|passenger|pasajero|passageiro");
    private static final Pattern NAME = Pattern.compile("\\p{Lu}[\\p{L}'.-]+(,? \\p{L}[\\p{L}'.-]*){1,5}");

    private final int position;
    private final String title;
    private final Set<Integer> lengths;
    private final List<Cell> values = new ArrayList<>();
    private int copies;

    UnusedColumn(int position, Header header, Set<Integer> lengths) {
        this.position = position;
        this.title = header.plainTitle(position);
        this.lengths = lengths;
    }

    int position() {
        return position;
    }

    void sample(Cell cell, Optional<Uid> uid, Optional<Serial> serial) {
        if (values.size() < SAMPLE && !cell.isEmpty()) {
            values.add(cell);
            copies += repeats(cell, uid, serial) ? 1 : 0;
        }
    }

    boolean looksLikeUids(boolean orderHasUids) {
        if (onlyRepeatsItsRow()) {
            return false;
        }
        if (!orderHasUids && hex(values.get(0)).filter(UidForm::startsWithMaker).isPresent()) {
            return true;
        }
        return varies()
                && mostly(cell -> (UID_TITLE.matcher(title).matches()
                                && LONG_FIGURE.matcher(cell.text()).matches())
                        || hex(cell)
                                .filter(uid -> hasMaker(uid)
                                        || !NUMBER.matcher(cell.text().replace("-", ""))
                                                .matches())
                                .isPresent()
                        || UidForm.fromDecimal(cell, lengths)
                                .filter(UnusedColumn::hasMaker)
                                .isPresent());
    }

    /** Numbers that never repeat: under a title about cards, or close together and not a count of the rows. */
    boolean looksLikeSerials() {
        long[] numbers = numbers();
        if (onlyRepeatsItsRow() || numbers.length < values.size()) {
            return false;
        }
        return SERIAL_TITLE.matcher(title).matches()
                || (numbers.length > 1
                        && numbers[0] > 2
                        && numbers[numbers.length - 1] - numbers[0] < 2L * numbers.length
                        && mostly(cell -> cell.withoutZeroDecimals().length() >= SERIAL_DIGITS));
    }

    /** Beside the start of a range that has no end, any number may be that end or the count. */
    boolean holdsNumbers() {
        return !onlyRepeatsItsRow()
                && mostly(cell -> NUMBER.matcher(cell.withoutZeroDecimals()).matches());
    }

    boolean looksLikeNames() {
        return !values.isEmpty()
                && (NAME_TITLE.matcher(title).matches()
                        || (values.size() > 1
                                && varies()
                                && mostly(cell -> NAME.matcher(cell.text()).matches())));
    }

    private static boolean hasMaker(Uid uid) {
        return UidForm.startsWithMaker(uid) || UidForm.startsWithMaker(uid.reversed());
    }

    private boolean onlyRepeatsItsRow() {
        return copies == values.size();
    }

    /** Makers often give the same UID in several forms. */
    private boolean repeats(Cell cell, Optional<Uid> uid, Optional<Serial> serial) {
        String digits = cell.withoutZeroDecimals();
        if (NUMBER.matcher(digits).matches() && serial.equals(Optional.of(Serial.parse(digits)))) {
            return true;
        }
        return uid.isPresent()
                && Stream.concat(
                                hex(cell).stream(),
                                UidForm.fromDecimal(cell, Set.of(uid.get().length())).stream())
                        .anyMatch(other ->
                                other.equals(uid.get()) || other.reversed().equals(uid.get()));
    }

    private Optional<Uid> hex(Cell cell) {
        try {
            return Optional.of(Values.uid(new Cell(cell.text(), false), lengths));
        } catch (Refusal notUid) {
            return Optional.empty();
        }
    }

    /** Sorted, each once. */
    private long[] numbers() {
        return values.stream()
                .map(Cell::withoutZeroDecimals)
                .filter(NUMBER.asMatchPredicate())
                .mapToLong(Long::parseLong)
                .distinct()
                .sorted()
                .toArray();
    }

    private boolean varies() {
        return 2 * Set.copyOf(values).size() > values.size();
    }

    private boolean mostly(Predicate<Cell> test) {
        return 2 * values.stream().filter(test).count() > values.size();
    }
}
