package org.cardwright.station.window.sams;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.VBox;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The SAMs, and for officers and auditors the register, as two tabs. */
public final class SamsScreen implements Screen {
    private static final Texts TEXTS = Texts.of(SamsScreen.class);
    public static final ScreenEntry ENTRY =
            new ScreenEntry("sams", TEXTS.get("title"), Feather.CPU, EnumSet.allOf(Role.class), SamsScreen::new);

    private final TabPane tabs = new TabPane();
    private final Map<Tab, Screen> pages = new HashMap<>();
    private boolean showing;

    private SamsScreen(Workspace workspace) {
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        add("sams-own", TEXTS.get("tab.own"), new OwnSamsPage(workspace));
        if (workspace.actor().hasAny(Role.OFFICER, Role.AUDITOR)) {
            add("sams-register", TEXTS.get("tab.register"), new RegisterPage(workspace));
        }
        tabs.getSelectionModel().selectedItemProperty().addListener((property, old, tab) -> refresh());
    }

    @Override
    public Node content() {
        return Ui.page(TEXTS.get("title"), TEXTS.get("about"), tabs);
    }

    @Override
    public void shown() {
        showing = true;
        refresh();
    }

    @Override
    public void hidden() {
        showing = false;
    }

    private void refresh() {
        if (showing) {
            Objects.requireNonNull(pages.get(tabs.getSelectionModel().getSelectedItem()))
                    .shown();
        }
    }

    private void add(String id, Message title, Screen page) {
        VBox body = Ui.column(Ui.grow(page.content()));
        body.setPadding(new Insets(12, 0, 0, 0));
        Tab tab = new Tab(Language.text(title), body);
        tab.setId(id);
        pages.put(tab, page);
        tabs.getTabs().add(tab);
    }
}
