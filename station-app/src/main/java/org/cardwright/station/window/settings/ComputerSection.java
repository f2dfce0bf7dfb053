package org.cardwright.station.window.settings;

import java.util.Optional;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.cardwright.common.Role;
import org.cardwright.common.Texts;
import org.cardwright.engine.kiosk.Kiosk;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The updates of the program and, on a kiosk, the computer's network address. */
public final class ComputerSection implements Screen {
    private static final Texts TEXTS = Texts.of(ComputerSection.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "computer", TEXTS.get("computer.title"), Feather.MONITOR, Set.of(Role.ADMINISTRATOR), ComputerSection::new);

    private final UpdatePanel updates;
    private final Optional<NetworkPanel> network;

    private ComputerSection(Workspace workspace) {
        updates = new UpdatePanel(workspace);
        network = Kiosk.ofThisComputer().map(kiosk -> new NetworkPanel(workspace, kiosk));
    }

    @Override
    public Node content() {
        Node address = network.map(NetworkPanel::content)
                .orElseGet(() -> Ui.panel(TEXTS.get("network.title"), Ui.muted(TEXTS.get("network.noKiosk"))));
        return Ui.scroll(Ui.sideBySide(new VBox(updates.content()), new VBox(address)));
    }

    @Override
    public void shown() {
        updates.shown();
        network.ifPresent(NetworkPanel::shown);
    }
}
