package org.cardwright.engine.desk.lists;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.Excerpt;
import org.cardwright.documents.table.Row;
import org.cardwright.documents.table.TableReader;
import org.cardwright.engine.desk.model.ListEntry;
import org.cardwright.engine.desk.model.ListKind;
import org.cardwright.engine.order.Values;
import org.cardwright.profiles.Profile;

/** Turns a list as the clearing house sends it into lines of {@code card,product,number,argument}. */
final class ListFile {
    static final int MAX_ROWS = 2_000_000;

    private static final Texts TEXTS = Texts.of(ListFile.class);
    private static final int MAX_LAM_NUMBER = 255;
    private static final int MAX_TWO_BYTES = 65_535;
    private static final Pattern DAY = Pattern.compile("(\\d{4})-?(\\d\\d)-?(\\d\\d)([T ].*)?");

    private static final Pattern MARKUP = Pattern.compile("[<>{}]");

    private final ListKind kind;
    private final Profile profile;
    private final StringBuilder lines = new StringBuilder();
    private int rows;
    private boolean top = true;
    private boolean hasListsHeader;

    private ListFile(ListKind kind, Profile profile) {
        this.kind = kind;
        this.profile = profile;
    }

    static String read(Path file, ListKind kind, Profile profile, Progress progress) {
        ListFile list = new ListFile(kind, profile);
        try (TableReader table = TableReader.open(file, List.of(), progress)) {
            table.forEach(row -> {
                try {
                    list.take(row);
                } catch (Refusal refusal) {
                    throw TEXTS.badInput("row", file.getFileName(), row.number(), refusal.message());
                }
            });
        }
        // A failed download leaves an empty file or an error page, which must not end every pending block.
        if (list.rows == 0 && !list.hasListsHeader) {
            throw TEXTS.badInput("notAList", file.getFileName(), kind.title(), kind.columns());
        }
        return list.lines.toString();
    }

    static String key(Uid uid) {
        return "0x" + uid;
    }

    private void take(Row row) {
        boolean header =
                top && row.cells().stream().noneMatch(cell -> cell.text().matches("\\d+"));
        top = false;
        if (header) {
            hasListsHeader = row.width() == kind.columns()
                    && row.cells().stream()
                            .noneMatch(cell -> MARKUP.matcher(cell.text()).find());
            return;
        }
        if (++rows > MAX_ROWS) {
            throw TEXTS.badInput("tooLong", MAX_ROWS);
        }
        if (row.width() != kind.columns()) {
            throw TEXTS.badInput("columns", row.width(), kind.title(), kind.columns());
        }
        long product = kind == ListKind.LAM ? 0 : number(row.cell(1), MAX_TWO_BYTES);
        long number =
                switch (kind) {
                    case LAM -> number(row.cell(1), MAX_LAM_NUMBER);
                    case SUSPENSIONS, LOADS -> number(row.cell(2), MAX_TWO_BYTES);
                    case RENEWALS -> day(row.cell(2)).toEpochDay();
                };
        long argument =
                switch (kind) {
                    case LAM -> number(row.cell(2), ListEntry.BLOCK);
                    case LOADS -> number(row.cell(3), Integer.MAX_VALUE);
                    case SUSPENSIONS, RENEWALS -> 0;
                };
        if (argument == 0 && (kind == ListKind.LAM || kind == ListKind.LOADS)) {
            throw TEXTS.badInput("zero");
        }
        lines.append(card(row.cell(0)))
                .append(',')
                .append(product)
                .append(',')
                .append(number)
                .append(',')
                .append(argument)
                .append('\n');
    }

    /** Decimal digits are a serial, unless they start with a zero and are as many as a UID has. */
    private String card(Cell cell) {
        Set<Integer> lengths = Set.copyOf(profile.chip().uidLengths());
        String text = cell.text();
        boolean likeUid = text.startsWith("0") && text.length() % 2 == 0 && lengths.contains(text.length() / 2);
        return text.matches("\\d+") && !likeUid
                ? Values.serial(cell, profile.maxSerial()).toString()
                : key(Values.uid(cell, lengths));
    }

    private static long number(Cell cell, long max) {
        return Values.serial(cell, new Serial(max)).bits();
    }

    private static LocalDate day(Cell cell) {
        Matcher day = DAY.matcher(cell.text());
        try {
            return LocalDate.parse(day.matches() ? day.replaceFirst("$1-$2-$3") : "");
        } catch (java.time.DateTimeException e) {
            throw TEXTS.badInput("day", Excerpt.of(cell.text()));
        }
    }
}
