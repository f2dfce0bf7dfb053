package org.cardwright.station.window.desk;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The issuer's service desk. Only the tab in view works, so only the first watches the reader. */
public final class DeskScreen implements Screen {
    private static final Texts TEXTS = Texts.of(DeskScreen.class);

    public static final ScreenEntry ENTRY = new ScreenEntry(
            "desk",
            TEXTS.get("desk.title"),
            Feather.USER_CHECK,
            Set.of(Role.DESK_AGENT, Role.OFFICER),
            DeskScreen::new);

    private final TabPane tabs = new TabPane();
    private final Map<Tab, Screen> panes = new HashMap<>();
    private @Nullable Screen inView;

    private DeskScreen(Workspace workspace) {
        if (workspace.actor().hasAny(Role.DESK_AGENT)) {
            add(TEXTS.get("tab.passenger"), new PassengerPane(workspace));
        }
        add(TEXTS.get("tab.shift"), new ShiftPane(workspace));
        add(TEXTS.get("tab.clearing"), new ClearingPane(workspace));
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.getSelectionModel().selectedItemProperty().addListener((property, old, chosen) -> {
            if (inView != null) {
                hidden();
                shown();
            }
        });
    }

    @Override
    public Node content() {
        return Ui.page(TEXTS.get("desk.title"), TEXTS.get("desk.about"), tabs);
    }

    @Override
    public void shown() {
        inView = Objects.requireNonNull(panes.get(tabs.getSelectionModel().getSelectedItem()));
        inView.shown();
    }

    @Override
    public void hidden() {
        if (inView != null) {
            inView.hidden();
            inView = null;
        }
    }

    private void add(Message title, Screen pane) {
        Tab tab = new Tab(Language.text(title), pane.content());
        tab.setId(title.key().replace('.', '-'));
        panes.put(tab, pane);
        tabs.getTabs().add(tab);
    }
}
