package org.cardwright.engine.authority;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardwright.authority.protocol.RevocationPage;
import org.cardwright.common.Progress;
import org.cardwright.common.Refusal;
import org.cardwright.common.Texts;
import org.cardwright.common.Uid;
import org.cardwright.documents.table.Heading;
import org.cardwright.documents.table.TableReader;
import org.cardwright.engine.order.Values;
import org.cardwright.profiles.Chip;

/** A CSV or xlsx file with a column of UIDs or CSNs. */
public final class UidFile {
    private static final Texts TEXTS = Texts.of(UidFile.class);
    private static final Heading UID = Heading.of("uid", "CSN", "midiaUid", "samCsn");

    private UidFile() {}

    /** Refuses the whole file at its first bad row. */
    public static List<Uid> read(Path file, Progress progress) {
        Set<Integer> lengths = Stream.of(Chip.values())
                .flatMap(chip -> chip.uidLengths().stream())
                .collect(Collectors.toSet());
        List<Uid> uids = new ArrayList<>();
        try (TableReader table = TableReader.open(file, List.of(UID), progress)) {
            int column = table.header().column(UID.name());
            table.forEach(row -> {
                if (uids.size() == RevocationPage.MAX_TOTAL) {
                    throw TEXTS.badInput("uids.tooMany", file, RevocationPage.MAX_TOTAL);
                }
                try {
                    uids.add(Values.uid(row.cell(column), lengths));
                } catch (Refusal refusal) {
                    throw TEXTS.badInput("uids.row", file, row.number(), refusal.message());
                }
            });
        }
        return uids;
    }
}
