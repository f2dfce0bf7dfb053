package org.cardwright.engine.desk.lists;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Cell;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.documents.table.Excerpt;
import org.cardwright.documents.table.Header;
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

    private static final Pattern TWO_DECIMALS = Pattern.compile("\\d+[.,]\\d\\d");
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([.,\\h]\\d{3})+");
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int MAX_TITLES = 10;

    private final ListKind kind;
    private final Profile profile;
    private final ListColumns columns;
    private final boolean byPosition;
    private final StringBuilder lines = new StringBuilder();
    private final List<Message> notices = new ArrayList<>();
    private int rows;
    private int titles;
    private boolean hasListsHeader;

    private ListFile(ListKind kind, Profile profile, Header header) {
        this.kind = kind;
        this.profile = profile;
        columns = new ListColumns(kind, header);
        byPosition = header.rowNumber() == 0;
        hasListsHeader = !byPosition;
    }

    static ListFile read(Path file, ListKind kind, Profile profile, ColumnChoices choices, Progress progress) {
        ListFile list;
        try (TableReader table =
                TableReader.openWithOptionalHeader(file, ListColumns.headings(kind), choices, progress)) {
            list = new ListFile(kind, profile, table.header());
            table.forEach(row -> {
                try {
                    list.take(row);
                } catch (Refusal refusal) {
                    throw TEXTS.badInput("row", file.getFileName(), row.number(), refusal.message());
                }
            });
            list.notices.addAll(table.notices());
            List<String> unused = table.header().otherColumns().stream()
                    .map(table.header()::label)
                    .toList();
            if (!unused.isEmpty()) {
                list.notices.add(TEXTS.get("list.unused", unused));
            }
        } catch (Refusal refusal) {
            boolean saysNotImported = refusal.message().key().equals("row");
            throw refusal.kind() == Refusal.Kind.BAD_INPUT && !saysNotImported
                    ? TEXTS.badInput("list.refused", refusal.message())
                    : refusal;
        }
        // A failed download leaves an empty file or an error page, which must not end every pending block.
        if (list.rows == 0 && !list.hasListsHeader) {
            throw TEXTS.badInput("notAList", file.getFileName(), kind.title(), kind.columns());
        }
        return list;
    }

    static String key(Uid uid) {
        return "0x" + uid;
    }

    String lines() {
        return lines.toString();
    }

    /** How the file was read. */
    List<Message> notices() {
        return notices;
    }

    private void take(Row row) {
        if (byPosition && rows == 0 && titles < MAX_TITLES && row.isWordsOnly()) {
            hasListsHeader = ++titles == 1
                    && row.width() == kind.columns()
                    && row.cells().stream()
                            .noneMatch(cell -> MARKUP.matcher(cell.text()).find());
            notices.add(TEXTS.get("list.title", row.number()));
            return;
        }
        if (++rows > MAX_ROWS) {
            throw TEXTS.badInput("tooLong", MAX_ROWS);
        }
        if (byPosition && row.width() != kind.columns()) {
            throw TEXTS.badInput("columns", row.width(), kind.title(), kind.columns());
        }
        if (rows == 1) {
            notices.add(
                    TEXTS.get(byPosition ? "list.byPosition" : "list.byHeader", row.number(), columns.describe(row)));
        }
        long product = kind == ListKind.LAM ? 0 : number(columns.cell(row, ListColumns.PRODUCT), MAX_TWO_BYTES);
        long number =
                switch (kind) {
                    case LAM -> number(columns.cell(row, ListColumns.NUMBER), MAX_LAM_NUMBER);
                    case SUSPENSIONS, LOADS -> number(columns.cell(row, ListColumns.NUMBER), MAX_TWO_BYTES);
                    case RENEWALS -> day(columns.cell(row, ListColumns.UNTIL)).toEpochDay();
                };
        long argument =
                switch (kind) {
                    case LAM -> number(columns.cell(row, ListColumns.CODE), ListEntry.BLOCK);
                    case LOADS -> amount(columns.cell(row, ListColumns.AMOUNT));
                    case SUSPENSIONS, RENEWALS -> 0;
                };
        if (argument == 0 && (kind == ListKind.LAM || kind == ListKind.LOADS)) {
            throw TEXTS.badInput("zero");
        }
        lines.append(card(columns.cell(row, ListColumns.CARD)))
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
        String text = cell.withoutZeroDecimals();
        if (GROUPED.matcher(text).matches()) {
            throw TEXTS.badInput("list.grouped", Excerpt.of(text));
        }
        boolean likeUid = text.startsWith("0") && text.length() % 2 == 0 && lengths.contains(text.length() / 2);
        return DIGITS.matcher(text).matches() && !likeUid
                ? Values.serial(cell, profile.maxSerial()).toString()
                : key(Values.uid(cell, lengths));
    }

    /** {@code 50.00} may be meant as money, and would load 50 cents. */
    private static long amount(Cell cell) {
        if (TWO_DECIMALS.matcher(cell.text()).matches()) {
            throw TEXTS.badInput("list.decimals", Excerpt.of(cell.text()));
        }
        return number(cell, Integer.MAX_VALUE);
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
