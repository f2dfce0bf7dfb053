package org.cardwright.station.window.results;

import java.util.List;
import java.util.Set;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.TabbedScreen;
import org.kordamp.ikonli.feather.Feather;

/** The screen's tabs. */
public final class ResultsScreen {
    private static final Texts TEXTS = Texts.of(ResultsScreen.class);
    private static final Set<Role> READERS = Set.of(Role.OPERATOR, Role.DESK_AGENT, Role.OFFICER, Role.AUDITOR);

    public static final ScreenEntry ENTRY = TabbedScreen.entry(
            "results",
            TEXTS.get("results.title"),
            TEXTS.get("results.about"),
            Feather.LIST,
            List.of(
                    new ScreenEntry("cards", TEXTS.get("cards.title"), Feather.CREDIT_CARD, READERS, CardsSection::new),
                    new ScreenEntry(
                            "batches", TEXTS.get("batches.title"), Feather.LAYERS, READERS, BatchesSection::new),
                    new ScreenEntry(
                            "journal",
                            TEXTS.get("journal.title"),
                            Feather.SHIELD,
                            Set.of(Role.OPERATOR, Role.OFFICER, Role.AUDITOR, Role.ADMINISTRATOR),
                            JournalSection::new),
                    new ScreenEntry(
                            "log", TEXTS.get("log.title"), Feather.TERMINAL, ScreenEntry.EVERYONE, LogSection::new)));

    private ResultsScreen() {}
}
