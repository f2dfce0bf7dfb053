package org.cardwright.station.window.status;

import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.cardwright.common.Texts;
import org.cardwright.engine.home.AttachedReaders;
import org.cardwright.station.window.kit.Poller;
import org.cardwright.station.window.kit.Screen;
import org.cardwright.station.window.kit.ScreenEntry;
import org.cardwright.station.window.kit.Tone;
import org.cardwright.station.window.kit.Ui;
import org.cardwright.station.window.kit.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The readers that are plugged in, and the named ones that are not. */
public final class ReadersStatus implements Screen {
    private static final Texts TEXTS = Texts.of(ReadersStatus.class);
    public static final ScreenEntry ENTRY = new ScreenEntry(
            "readers", TEXTS.get("readers.title"), Feather.RADIO, ScreenEntry.EVERYONE, ReadersStatus::new);

    private final VBox list = new VBox(8);
    private final Poller<AttachedReaders> poller;

    private ReadersStatus(Workspace workspace) {
        poller = new Poller<>(
                workspace, () -> AttachedReaders.of(workspace.station().home()), this::show);
    }

    @Override
    public Node content() {
        return list;
    }

    @Override
    public void shown() {
        poller.start();
    }

    @Override
    public void hidden() {
        poller.stop();
    }

    private void show(AttachedReaders attached) {
        list.getChildren().clear();
        attached.readers().forEach(reader -> add(reader.name(), Ui.badge(Tone.GOOD, TEXTS.get("readers.connected"))));
        attached.missing().forEach(name -> add(name, Ui.badge(Tone.WARNING, TEXTS.get("readers.missing"))));
        if (attached.readers().isEmpty()) {
            list.getChildren().add(Ui.muted(attached.problem().orElse(TEXTS.get("readers.none"))));
        }
    }

    private void add(String name, Label state) {
        list.getChildren().add(Ui.row(Ui.label(name), Ui.spacer(), state));
    }
}
