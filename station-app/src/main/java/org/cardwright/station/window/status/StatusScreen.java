package org.cardwright.station.window.status;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Everything that the station depends on, a box for each, in two columns. */
public final class StatusScreen implements Screen {
    private static final Texts TEXTS = Texts.of(StatusScreen.class);

    private final List<Screen> sections = new ArrayList<>();
    private final HBox columns;

    private StatusScreen(Workspace workspace, List<ScreenEntry> left, List<ScreenEntry> right) {
        columns = Ui.sideBySide(column(workspace, left), column(workspace, right));
    }

    public static ScreenEntry entry(List<ScreenEntry> left, List<ScreenEntry> right) {
        return new ScreenEntry(
                "status",
                TEXTS.get("status.title"),
                Feather.ACTIVITY,
                ScreenEntry.EVERYONE,
                workspace -> new StatusScreen(workspace, left, right));
    }

    @Override
    public Node content() {
        Button refresh = Ui.button(TEXTS.get("status.refresh"), Feather.REFRESH_CW, () -> {
            hidden();
            shown();
        });
        ScrollPane boxes = Ui.scroll(columns);
        boxes.setFocusTraversable(true);
        return Ui.page(TEXTS.get("status.title"), TEXTS.get("status.about"), boxes, refresh);
    }

    @Override
    public void shown() {
        sections.forEach(Screen::shown);
    }

    @Override
    public void hidden() {
        sections.forEach(Screen::hidden);
    }

    /** Its last box stretches, so that both columns end together. */
    private VBox column(Workspace workspace, List<ScreenEntry> entries) {
        VBox column = new VBox(16);
        for (ScreenEntry entry : entries) {
            Screen section = entry.open().apply(workspace);
            VBox box = Ui.box(Ui.row(new FontIcon(entry.icon()), Ui.heading(entry.title())), section.content());
            box.setId("status-" + entry.id());
            column.getChildren().add(box);
            sections.add(section);
        }
        Ui.grow(column.getChildren().get(entries.size() - 1));
        return column;
    }
}
