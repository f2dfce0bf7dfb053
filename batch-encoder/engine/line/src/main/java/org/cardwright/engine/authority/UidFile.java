package org.cardwright.engine.authority;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.common.Message;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.ColumnChoices;
import org.cardwright.documents.table.Header;
import org.cardwright.documents.table.Heading;
import org.cardwright.documents.table.Row;
import org.cardwright.documents.table.TableReader;
import org.cardwright.engine.order.UidForm;
import org.cardwright.engine.order.Values;
import org.cardwright.profiles.Chip;

/** A table with a column of UIDs or CSNs. */
public final class UidFile {
    private static final Texts TEXTS = Texts.of(UidFile.class);
    private static final Heading UID = Heading.of("uid", "CSN", "midiaUid", "samCsn");
    private static final Heading LESS_CERTAIN = Heading.of(
            "uid",
            "card UID",
            "chip UID",
            "chip ID",
            "UID hex",
            "card serial number",
            "UID de la tarjeta",
            "UID do cartão",
            "número físico");

    private static final Pattern LIKE_A_UID = Pattern.compile("(0x)?0[45]([ :-]?\\p{XDigit}{2}){6}");

    private UidFile() {}

    /** Refuses the whole file at its first bad row. */
    public static List<Uid> read(Path file, Progress progress) {
        return read(file, ColumnChoices.NONE, notice -> {}, progress);
    }

    /** The same, with what a person has said about the columns. {@code notices} hears what was skipped or is odd. */
    public static List<Uid> read(Path file, ColumnChoices choices, Consumer<Message> notices, Progress progress) {
        Set<Integer> lengths = Stream.of(Chip.values())
                .flatMap(chip -> chip.uidLengths().stream())
                .collect(Collectors.toSet());
        List<Uid> uids = new ArrayList<>();
        try (TableReader table = TableReader.open(file, List.of(UID, LESS_CERTAIN), choices, progress)) {
            int column = table.header().column(UID.name());
            table.forEach(row -> {
                if (uids.isEmpty()) {
                    requireOneColumn(file, table.header(), row, column);
                }
                if (uids.size() == RevocationPage.MAX_TOTAL) {
                    throw TEXTS.badInput("uids.tooMany", file, RevocationPage.MAX_TOTAL);
                }
                try {
                    uids.add(Values.uid(row.cell(column), lengths));
                } catch (Refusal refusal) {
                    throw TEXTS.badInput("uids.row", file, row.number(), refusal.message());
                }
            });
            table.notices().forEach(notices);
        }
        if (!uids.isEmpty() && uids.stream().allMatch(UidForm::looksReversed)) {
            notices.accept(TEXTS.get("uids.reversed", uids.get(0), uids.get(0).reversed()));
        }
        return uids;
    }

    /** A second column of UIDs would leave its cards unrevoked. */
    private static void requireOneColumn(Path file, Header header, Row row, int uidColumn) {
        for (int column = 0; column < row.width(); column++) {
            String text = row.cell(column).text();
            if (column != uidColumn
                    && !header.isChosen(column)
                    && LIKE_A_UID.matcher(text).matches()) {
                throw TEXTS.badInput("uids.secondColumn", file, header.label(column));
            }
        }
    }
}
