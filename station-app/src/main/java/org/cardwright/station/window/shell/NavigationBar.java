package org.cardwright.station.window.shell;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;
import org.cardwright.common.Actor;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Ui;
import org.kordamp.ikonli.feather.Feather;

/** The list of screens down the left side, over the signed-in person. A screen's button is {@code #go-ID}. */
final class NavigationBar extends VBox {
    static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");
    private static final Texts TEXTS = Texts.of(NavigationBar.class);

    private final Map<String, Button> buttons = new LinkedHashMap<>();
    private final Button lock;

    NavigationBar(List<ScreenEntry> screens, Actor actor, Consumer<String> go, Runnable onLock, Runnable onLeave) {
        getStyleClass().add("rail");
        getChildren().add(Backdrop.brand());
        for (ScreenEntry screen : screens) {
            Button button = Ui.button(screen.title(), screen.icon(), () -> go.accept(screen.id()));
            button.setId("go-" + screen.id());
            buttons.put(screen.id(), button);
            button.setTooltip(new Tooltip("F" + buttons.size()));
            getChildren().add(button);
        }
        Object roles = actor.isRehearsing()
                ? TEXTS.get("rail.allRoles")
                : actor.roles().stream().sorted().map(Role::title).toList();
        VBox person = new VBox(Ui.heading(actor.name()), Ui.styled(Ui.label(roles), "hint"));
        lock = Ui.button(TEXTS.get("rail.lock"), Feather.LOCK, onLock);
        lock.setTooltip(new Tooltip("Ctrl+L"));
        getChildren()
                .addAll(List.of(
                        Ui.spacer(),
                        Ui.styled(person, "person"),
                        lock,
                        Ui.button(TEXTS.get("rail.leave"), Feather.POWER, onLeave)));
    }

    void mark(String screenId) {
        buttons.forEach((id, button) -> button.pseudoClassStateChanged(CURRENT, id.equals(screenId)));
    }

    void hold(boolean held) {
        buttons.values().forEach(button -> button.setDisable(held));
    }
}
