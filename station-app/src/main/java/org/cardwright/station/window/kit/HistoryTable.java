package org.cardwright.station.window.kit;

import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cardwright.common.Texts;
import org.cardwright.engine.report.BatchReport;
import org.cardwright.journal.Entry;
import org.cardwright.journal.ledger.CardStatus;

/** What the journal says about one card, oldest first. */
public final class HistoryTable {
    private static final Texts TEXTS = Texts.of(HistoryTable.class);
    /** Said by the table's place, or of use only to the engine. */
    private static final Pattern UNSHOWN = Pattern.compile("uid|profile|reason|started|operation|begun|note\\..*");

    private HistoryTable() {}

    public static DataTable<Entry> create() {
        DataTable<Entry> table = new DataTable<Entry>(TEXTS.get("history.none"))
                .column(TEXTS.get("history.time"), 170, Entry::time)
                .column(TEXTS.get("history.event"), 170, HistoryTable::event)
                .column(TEXTS.get("history.person"), 130, Entry::actor)
                .column(TEXTS.get("history.details"), 600, HistoryTable::details);
        table.setId("card-history");
        return table;
    }

    private static Object event(Entry entry) {
        return switch (entry.type()) {
            case "card.intent" -> TEXTS.get("history.begun");
            case "card.note" -> TEXTS.get("history.step");
            case "desk.begun" -> TEXTS.get("history.deskBegun");
            case "desk.ended" -> TEXTS.get("history.deskEnded");
            case "card.encoded" -> Ui.badge(Tone.GOOD, CardStatus.ENCODED.title());
            case "card.rejected" ->
                Ui.badge(Tone.BAD, BatchReport.reason(entry.optional("reason").orElse("")));
            default -> entry.type();
        };
    }

    private static String details(Entry entry) {
        return new TreeMap<>(entry.fields())
                .entrySet().stream()
                        .filter(field -> !UNSHOWN.matcher(field.getKey()).matches()
                                && !field.getValue().isEmpty())
                        .map(field -> field.getKey() + ": " + field.getValue())
                        .collect(Collectors.joining(" · "));
    }
}
