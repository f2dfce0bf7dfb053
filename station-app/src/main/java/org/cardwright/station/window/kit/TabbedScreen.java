package org.cardwright.station.window.kit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.cardwright.common.Message;
import org.cardwright.common.Role;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** A screen with a tab, {@code #SCREEN-SECTION}, for each section that the person may see. */
public final class TabbedScreen implements Screen {
    private final TabPane tabs = new TabPane();
    private final Map<Tab, Screen> sections = new HashMap<>();
    private final Node page;

    private TabbedScreen(Workspace workspace, String id, Message title, Message about, List<ScreenEntry> entries) {
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.setId(id + "-tabs");
        for (ScreenEntry entry : entries) {
            if (entry.isOpenTo(workspace.actor())) {
                Screen section = entry.open().apply(workspace);
                Tab tab = new Tab(Language.text(entry.title()), section.content());
                tab.setGraphic(new FontIcon(entry.icon()));
                tab.setId(id + "-" + entry.id());
                sections.put(tab, section);
                tabs.getTabs().add(tab);
            }
        }
        tabs.getSelectionModel().selectedItemProperty().addListener((property, left, entered) -> {
            section(left).ifPresent(Screen::hidden);
            section(entered).ifPresent(Screen::shown);
        });
        page = Ui.page(title, about, tabs);
    }

    /** It is offered to whoever may see any of its sections. */
    public static ScreenEntry entry(String id, Message title, Message about, Ikon icon, List<ScreenEntry> sections) {
        Set<Role> roles =
                sections.stream().flatMap(section -> section.roles().stream()).collect(Collectors.toSet());
        return new ScreenEntry(
                id, title, icon, roles, workspace -> new TabbedScreen(workspace, id, title, about, sections));
    }

    @Override
    public Node content() {
        return page;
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
