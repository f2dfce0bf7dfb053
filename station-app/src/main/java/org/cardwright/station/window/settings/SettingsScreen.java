package org.cardwright.station.window.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Language;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** A tab, {@code #settings-ID}, for each section that the person may see. */
public final class SettingsScreen implements Screen {
    private static final Texts TEXTS = Texts.of(SettingsScreen.class);

    private final TabPane tabs = new TabPane();
    private final Map<Tab, Screen> sections = new HashMap<>();

    private SettingsScreen(Workspace workspace, List<ScreenEntry> entries) {
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        for (ScreenEntry entry : entries) {
            if (entry.isOpenTo(workspace.actor())) {
                Screen section = entry.open().apply(workspace);
                Tab tab = new Tab(Language.text(entry.title()), section.content());
                tab.setGraphic(new FontIcon(entry.icon()));
                tab.setId("settings-" + entry.id());
                sections.put(tab, section);
                tabs.getTabs().add(tab);
            }
        }
        tabs.getSelectionModel().selectedItemProperty().addListener((property, left, entered) -> {
            section(left).ifPresent(Screen::hidden);
            section(entered).ifPresent(Screen::shown);
        });
    }

    public static ScreenEntry entry(List<ScreenEntry> sections) {
        return new ScreenEntry(
                "settings",
                TEXTS.get("settings.title"),
                Feather.SETTINGS,
                ScreenEntry.EVERYONE,
                workspace -> new SettingsScreen(workspace, sections));
    }

    @Override
    public Node content() {
        return Ui.page(TEXTS.get("settings.title"), TEXTS.get("settings.about"), tabs);
    }

    @Override
    public void shown() {
        section(tabs.getSelectionModel().getSelectedItem()).ifPresent(Screen::shown);
    }

    @Override
    public void hidden() {
        section(tabs.getSelectionModel().getSelectedItem()).ifPresent(Screen::hidden);
    }

    private Optional<Screen> section(Tab tab) {
        return Optional.ofNullable(sections.get(tab));
    }
}
