package org.cardwright.engine.guard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardwright.engine.home.Home;
import org.cardwright.journal.Entry;
import org.cardwright.journal.JournalScan;
import org.cardwright.journal.Position;
import org.cardwright.journal.ledger.Ledger;

/** The {@link Guarded} settings as the journal has them: each one's last recorded value, and any announced since. */
final class JournalledSettings {
    private static final String TYPES = "guard.";
    static final String ANNOUNCED = TYPES + "announced";
    static final String RECORDED = TYPES + "recorded";

    private final Map<String, Set<String>> values = new HashMap<>();
    private final boolean begun;

    private JournalledSettings(List<Entry> entries) {
        begun = entries.stream().anyMatch(entry -> entry.type().equals(RECORDED));
        for (Entry entry : entries) {
            entry.fields().forEach((name, value) -> {
                Set<String> good = values.computeIfAbsent(name, unset -> new HashSet<>(Set.of(Guarded.NONE)));
                if (entry.type().equals(RECORDED)) {
                    good.clear();
                }
                good.add(value);
            });
        }
    }

    static JournalledSettings indexedIn(Ledger ledger) {
        return new JournalledSettings(entries(ledger, ANNOUNCED, RECORDED));
    }

    /** Slower, and needs neither the index nor the home's lock. */
    static JournalledSettings scannedIn(Home home) {
        return new JournalledSettings(JournalScan.entries(home.file("journal"), TYPES));
    }

    /** The entries of these types, oldest first. */
    static List<Entry> entries(Ledger ledger, String... types) {
        List<Entry> entries = new ArrayList<>();
        for (String type : types) {
            ledger.queries().forEachEntry(type, Position.START, entries::add);
        }
        entries.sort(Comparator.comparingLong(Entry::sequence));
        return entries;
    }

    /** False until the settings have first been recorded. */
    boolean hasBegun() {
        return begun;
    }

    Set<String> names() {
        return values.keySet();
    }

    /** Empty for a setting that the journal does not know. */
    Set<String> valuesOf(String name) {
        return values.getOrDefault(name, Set.of());
    }

    boolean contradicts(Map<String, String> settings) {
        return begun
                && settings.entrySet().stream()
                        .anyMatch(setting -> !valuesOf(setting.getKey()).contains(setting.getValue()));
    }
}
