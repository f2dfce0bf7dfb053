package org.cardwright.station.window.status;

import javafx.scene.Node;
import org.cardwright.common.Texts;
import org.cardwright.engine.report.StationFacts;
import org.cardwright.station.window.kit.Form;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** Which station this is, what it is doing, and the versions of what it runs. */
public final class VersionSection implements Screen {
    private static final Texts TEXTS = Texts.of(VersionSection.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "station", TEXTS.get("station.title"), Feather.MONITOR, ScreenEntry.EVERYONE, VersionSection::new);

    private final Workspace workspace;
    private final Form facts = new Form();

    private VersionSection(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public Node content() {
        return facts;
    }

    @Override
    public void shown() {
        workspace.tasks().run(() -> StationFacts.of(workspace.station()), found -> {
            facts.clear();
            found.forEach(fact -> facts.fact(fact.name(), fact.value()));
        });
    }
}
