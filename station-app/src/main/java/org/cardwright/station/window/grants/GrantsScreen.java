package org.cardwright.station.window.grants;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.scene.Node;
import org.cardwright.authority.protocol.GrantState;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.DataTable;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.TabbedScreen;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.kordamp.ikonli.feather.Feather;

/** The station's own grants, then the tabs of the home's authority. */
public final class GrantsScreen {
    private static final Texts TEXTS = Texts.of(GrantsScreen.class);

    public static final ScreenEntry ENTRY = TabbedScreen.entry(
            "grants",
            TEXTS.get("grants.title"),
            TEXTS.get("grants.about"),
            Feather.AWARD,
            List.of(OwnGrantsTab.ENTRY, RequestsTab.ENTRY, StationsTab.ENTRY, RevocationTab.ENTRY, ServerTab.ENTRY));

    private GrantsScreen() {}

    static Node badge(GrantState state) {
        Tone tone =
                switch (state) {
                    case GRANTED -> Tone.GOOD;
                    case INCOMPLETE, PENDING -> Tone.WARNING;
                    case REFUSED, REVOKED -> Tone.BAD;
                    case EXPIRED, CLOSED -> Tone.NEUTRAL;
                };
        return Ui.badge(tone, state.title());
    }

    /** Shows new rows, and keeps the selection on the row that has the same id. */
    static <T> void refill(DataTable<T> table, List<T> rows, Function<T, Object> id) {
        if (!rows.equals(table.getItems())) {
            Optional<Object> selected = table.selected().map(id);
            table.getItems().setAll(rows);
            rows.stream()
                    .filter(row -> selected.isEmpty() || selected.get().equals(id.apply(row)))
                    .findFirst()
                    .ifPresent(table.getSelectionModel()::select);
        }
    }
}
