package org.cardwright.station.window.status;

import javafx.scene.Node;
import org.cardwright.common.Product;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.Home;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Which station this is, and the versions of what it runs. */
public final class VersionSection implements Screen {
    private static final Texts TEXTS = Texts.of(VersionSection.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "station", TEXTS.get("station.title"), Feather.MONITOR, ScreenEntry.EVERYONE, VersionSection::new);

    private final Home home;

    private VersionSection(Workspace workspace) {
        this.home = workspace.station().home();
    }

    @Override
    public Node content() {
        return new Form()
                .fact(TEXTS.get("station.id"), Ui.code(home.identity().stationId()))
                .fact(
                        TEXTS.get("station.mode"),
                        home.isRehearsal() ? TEXTS.get("station.rehearsal") : TEXTS.get("station.production"))
                .fact(Product.NAME, Product.VERSION);
    }
}
